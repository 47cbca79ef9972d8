using System.Collections.Concurrent;
using Microsoft.Playwright;

namespace JetRecoil.Tests;

/// <summary>A real Chromium that notes what a page must never do. Tests share its window, since a new one costs more than most tests.</summary>
internal sealed class PageBrowser : IAsyncDisposable
{
    private readonly IPlaywright playwright;
    private readonly IPage keeper;
    private readonly string gateway;

    private PageBrowser(IPlaywright playwright, IPage keeper, string gateway)
    {
        this.playwright = playwright;
        this.keeper = keeper;
        this.gateway = gateway;
        Profile.WebError += (_, error) => Trouble.Enqueue(error.Error);
        Profile.Dialog += async (_, dialog) =>
        {
            Note(dialog.Type != DialogType.BeforeUnload, $"a dialog: {dialog.Message}");
            await dialog.AcceptAsync();
        };

        // The API browser tries eval, and does without it.
        Profile.Console += (_, message) =>
            Note(
                message.Text.Contains("Content Security Policy")
                    && (message.Text.Contains("http") || !message.Page!.Url.Contains("api-browser")),
                message.Text
            );
        Profile.Request += (_, request) =>
        {
            Requests.Enqueue(request.Url);
            Note(
                !request.Url.Contains(gateway) && !request.Url.StartsWith("data:", StringComparison.Ordinal),
                request.Url
            );
            Note(request.Url == $"{gateway}/x", "a name became an image");
        };
    }

    public IBrowserContext Profile => keeper.Context;

    public ConcurrentQueue<string> Trouble { get; } = new();

    public ConcurrentQueue<string> Requests { get; } = new();

    public static async Task<PageBrowser> LaunchAsync(string chromium, string gateway)
    {
        Assertions.SetDefaultExpectTimeout(30_000);
        IPlaywright playwright = await Playwright.CreateAsync();
        IBrowser browser = await playwright.Chromium.LaunchAsync(
            new()
            {
                ExecutablePath = chromium,
                Args = ["--disable-quic", "--disable-background-networking", "--disable-component-update"],
            }
        );
        return new(playwright, await (await browser.NewContextAsync()).NewPageAsync(), gateway);
    }

    public async Task ResetAsync()
    {
        if (keeper.Url == "about:blank")
        {
            await keeper.GotoAsync($"{gateway}/page/icon.svg");
        }

        await keeper.EvaluateAsync("localStorage.clear()");
        Trouble.Clear();
        Requests.Clear();
    }

    /// <summary>All but the one that keeps the window open.</summary>
    public Task CloseTabsAsync() =>
        Task.WhenAll(Profile.Pages.Except([keeper]).ToArray().Select(tab => tab.CloseAsync()));

    public async ValueTask DisposeAsync()
    {
        await Profile.Browser!.CloseAsync();
        playwright.Dispose();
    }

    private void Note(bool wrong, string what)
    {
        if (wrong)
        {
            Trouble.Enqueue(what);
        }
    }
}
