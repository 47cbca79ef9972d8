using System.Collections.Concurrent;

namespace JetRecoil.Tests;

/// <summary>What the page's tests share: a gateway that asks for a token, a real Chromium, and a few tiny runs.</summary>
public sealed class PageSite : IAsyncLifetime
{
    public const string Token = "page-token";

    /// <summary>Markup that would run or load something, and a word too long for a phone.</summary>
    public const string Name = "<img src=x onerror=alert(1)> WWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWW";

    public const string Scan =
        $"{{name: '{Name}', showers: [jet-recoil, panlocal-antenna-0.5], observables: [y23, BT], alphaS: [0.002, 0.004, 0.006], events: 1000}}";

    public const string OtherScan =
        "{name: other, observables: y23, alphaS: [0.002, 0.004, 0.006], events: 1000, seed: 9007199254740993}";

    public const string Limit =
        "{kind: limit, observables: [M0, S0], lambda: [-0.2, -0.42], window: {below: 5}, events: 4000}";

    public const string FixedOrder =
        $"{{kind: fixed-order, tests: recoil, baseEvents: {{name: '{Name}', gluons: {{lnKt: -30, eta: -15}}}}}}";

    private readonly Scratch scratch = new() { Variables = { ["JETRECOIL_TOKEN"] = Token } };
    private readonly ConcurrentDictionary<string, Task<string>> runs = new();
    private Task<PageBrowser>? browser;

    internal Api Api { get; } = new() { Token = Token };

    /// <summary>Started by the first test, so that all are skipped where there is no Chromium.</summary>
    internal Task<PageBrowser> BrowserAsync()
    {
        string chromium = Needs.Program("chromium");
        return browser ??= StartAsync(chromium);
    }

    /// <summary>The id of a completed run of this spec, which no test may change.</summary>
    public Task<string> SharedRunAsync(string spec) => runs.GetOrAdd(spec, RunAsync);

    public async Task<string> RunAsync(string spec)
    {
        string id = await Api.SubmitAsync(spec);
        await Api.EndsAsync(id);
        return id;
    }

    public ValueTask InitializeAsync() => ValueTask.CompletedTask;

    public async ValueTask DisposeAsync()
    {
        if (browser is { IsCompletedSuccessfully: true })
        {
            await (await browser).DisposeAsync();
        }

        scratch.Dispose();
    }

    private async Task<PageBrowser> StartAsync(string chromium)
    {
        Task gateway = scratch.ServeAsync(Api, "--workers", "1", "--plugin", PluginTests.Faulty);
        PageBrowser launched = await PageBrowser.LaunchAsync(chromium, Api.Url);
        await gateway;
        return launched;
    }
}

[CollectionDefinition(nameof(PageSite))]
public sealed class PageSiteUsers : ICollectionFixture<PageSite>;
