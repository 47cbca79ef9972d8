using System.Collections.Concurrent;
using System.Text.RegularExpressions;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace JetRecoil.Tests;

/// <summary>The web page in a real Chromium, against a gateway that asks for a token.</summary>
public sealed class PageTests : IAsyncLifetime
{
    private const string Token = "page-token",
        Name = "<img src=x onerror=alert(1)>";

    private readonly Scratch scratch = new() { Variables = { ["JETRECOIL_TOKEN"] = Token } };
    private readonly Api api = new() { Token = Token };
    private readonly ConcurrentQueue<string> trouble = new();
    private IPlaywright? playwright;
    private IBrowser? browser;

    [Fact]
    public async Task A_run_goes_from_an_edited_spec_to_figures_and_downloads_by_keyboard()
    {
        IPage page = await OpenAsync("/");
        await EnterTokenAsync(page);
        await Expect(page.GetByLabel("Spec, in YAML or JSON")).ToHaveValueAsync(new Regex("name: quick"));
        await page.GetByLabel("Start from an example").SelectOptionAsync("z-pole");
        await Expect(page.Locator("#spec")).ToHaveValueAsync(new Regex("kind: distributions"));

        await page.Locator("#spec")
            .FillAsync($"name: '{Name}'\nobservables: [y23, BT]\nalphaS: [0.002, 0.004, 0.006]\nevents: 0");
        await page.Keyboard.PressAsync("Tab");
        await page.Keyboard.PressAsync("Enter");
        ILocator problem = page.Locator("#problems button");
        await Expect(problem).ToContainTextAsync("events (line 4): must be positive");
        Assert.Equal(
            (await page.Locator(".gutter .wrong").BoundingBoxAsync())!.Y,
            (await problem.BoundingBoxAsync())!.Y,
            3.0
        );
        await page.Keyboard.PressAsync("Enter");
        await page.Keyboard.TypeAsync("events: 1e12");
        await page.Keyboard.PressAsync("Control+Enter");

        await Expect(page.Locator("main h1")).ToHaveTextAsync(Name);
        await Expect(page.Locator("#runs strong")).ToHaveTextAsync(Name);
        await Expect(page.Locator("#state")).ToContainTextAsync("left");
        ILocator headline = page.GetByAltText("δ(0) by observable");
        await Expect(headline).Not.ToHaveAttributeAsync("src", (await headline.GetAttributeAsync("src"))!);
        await page.GetByRole(AriaRole.Button, new() { Name = "Cancel run" }).PressAsync("Enter");
        await Expect(page.Locator("#state")).ToContainTextAsync("cancelled");
        await page.GetByLabel("Figures for").SelectOptionAsync("BT");
        await Expect(page.GetByAltText("The distribution of BT")).ToBeVisibleAsync();
        await Expect(page.GetByAltText("for BT, with both fits")).ToBeVisibleAsync();
        await Expect(page.Locator("tbody tr")).ToHaveCountAsync(2);

        IDownload download = await page.RunAndWaitForDownloadAsync(() =>
            page.GetByRole(AriaRole.Button, new() { Name = "Parquet" }).PressAsync("Enter")
        );
        Assert.Equal(await api.ParquetAsync(page.Url.Split('/')[^1]), File.ReadAllBytes(await download.PathAsync()));
        await page.Locator("#workers-link").PressAsync("Enter");
        await Expect(page.Locator("tbody tr")).ToContainTextAsync("idle");
        Assert.Empty(trouble);
    }

    [Fact]
    public async Task A_limit_shows_each_lambda_and_what_to_change_where_it_is_inconclusive()
    {
        IPage page = await OpenAsync("/");
        await EnterTokenAsync(page);
        await page.GetByLabel("Start from an example").SelectOptionAsync("limit");
        await Expect(page.Locator("#spec")).ToHaveValueAsync(new Regex("kind: limit"));

        await page.Locator("#spec")
            .FillAsync("{kind: limit, observables: [M0, S0], lambda: [-0.2, -0.42], window: {below: 5}, events: 4000}");
        await page.Keyboard.PressAsync("Control+Enter");

        await Expect(page.Locator("#state")).ToContainTextAsync("completed");
        await Expect(page.GetByAltText("δ(0) against λ")).ToBeVisibleAsync();
        await Expect(page.Locator("tbody tr").Nth(1)).ToContainTextAsync(new Regex("M0−0.42.*● consistent"));
        await Expect(page.Locator("tbody tr").Nth(3))
            .ToContainTextAsync(new Regex("△ inconclusive.*Raise window.below"));
        Assert.Empty(trouble);
    }

    [Fact]
    public async Task A_plug_ins_shower_is_offered_and_gets_a_card()
    {
        IPage page = await OpenAsync("/", "--plugin", PluginTests.Faulty);
        await EnterTokenAsync(page);
        await Expect(page.Locator("#plugins")).ToContainTextAsync("The plug-in FaultyPlugin adds the showers sound");

        await page.Locator("#spec").FillAsync("{kind: report, showers: sound, events: 50}");
        await page.Keyboard.PressAsync("Control+Enter");

        await Expect(page.Locator("#state")).ToContainTextAsync("completed");
        await Expect(page.GetByAltText("Showers against tests")).ToBeVisibleAsync();
        await Expect(page.Locator("tbody tr").First).ToContainTextAsync(new Regex("sound△ inconclusive"));
        await page.GetByText("Fixed order").ClickAsync();
        await Expect(page.GetByRole(AriaRole.Cell, new() { Name = "× bound" })).ToHaveCountAsync(5);
        Assert.Empty(trouble);
    }

    [Fact]
    public async Task The_API_browser_lists_the_routes_and_calls_no_one()
    {
        IPage page = await OpenAsync("/api-browser/");

        await Expect(page.GetByText("Submit a spec, as JSON or YAML").Last).ToBeVisibleAsync();

        Assert.Empty(trouble);
        Assert.Contains(
            "/api/v1/runs/{id}/histograms",
            (await api.GetAsync("/openapi/v1.json"))["paths"]!.AsObject().Select(path => path.Key)
        );
    }

    public ValueTask InitializeAsync() => ValueTask.CompletedTask;

    public async ValueTask DisposeAsync()
    {
        await (browser?.CloseAsync() ?? Task.CompletedTask);
        playwright?.Dispose();
        scratch.Dispose();
    }

    private static async Task EnterTokenAsync(IPage page)
    {
        await Expect(page.Locator("#token")).ToBeFocusedAsync();
        await page.Keyboard.TypeAsync(Token);
        await page.Keyboard.PressAsync("Enter");
    }

    private async Task<IPage> OpenAsync(string path, params string[] flags)
    {
        string chromium = Needs.Program("chromium");
        await scratch.ServeAsync(api, ["--workers", "1", .. flags]);
        playwright = await Playwright.CreateAsync();
        browser = await playwright.Chromium.LaunchAsync(
            new()
            {
                ExecutablePath = chromium,
                Args = ["--disable-quic", "--disable-background-networking", "--disable-component-update"],
            }
        );
        SetDefaultExpectTimeout(30_000);
        IPage page = await browser.NewPageAsync();
        page.PageError += (_, error) => trouble.Enqueue(error);
        page.Dialog += (_, dialog) => trouble.Enqueue($"a dialog: {dialog.Message}");
        page.Console += (_, message) =>
            Note(
                message.Text.Contains("Content Security Policy", StringComparison.Ordinal)
                    && message.Text.Contains("http", StringComparison.Ordinal),
                message.Text
            );
        page.Request += (_, request) =>
            Note(
                !request.Url.Contains(api.Url, StringComparison.Ordinal)
                    && !request.Url.StartsWith("data:", StringComparison.Ordinal),
                request.Url
            );
        await page.GotoAsync(api.Url + path);
        return page;
    }

    private void Note(bool wrong, string what)
    {
        if (wrong)
        {
            trouble.Enqueue(what);
        }
    }
}
