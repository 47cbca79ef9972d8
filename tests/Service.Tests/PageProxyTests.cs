using System.Collections.Concurrent;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace JetRecoil.Tests;

/// <summary>The web page behind a real nginx, with TLS and a sub-path.</summary>
[Long]
[Collection(nameof(PageSite))]
public sealed class PageProxyTests(PageSite site) : IDisposable
{
    private static readonly (string, string) NoPrefix = ("proxy_set_header X-Forwarded-Prefix /jetrecoil;", ""),
        NoHost = ("proxy_set_header Host $http_host;", ""),
        OldHttp = ("proxy_http_version 1.1;", ""),
        Unstripped = ("8080/;", "8080;"),
        NoSlash = ("location /jetrecoil/", "location /jetrecoil");

    private static readonly Dictionary<string, (string, string)[]> Configurations = new()
    {
        ["documented"] = [],
        ["plain"] = [NoPrefix, NoHost, OldHttp],
        ["plain, no slash"] = [NoPrefix, NoHost, OldHttp, NoSlash],
        ["plain, unstripped, no slash"] = [NoPrefix, NoHost, OldHttp, Unstripped, NoSlash],
        ["unstripped"] = [Unstripped],
        ["no sign of a proxy"] = [NoPrefix],
    };

    private readonly Scratch scratch = new();

    public static TheoryData<string> Names => [.. Configurations.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public async Task The_page_its_downloads_and_the_API_browser_stay_under_the_prefix(string configuration)
    {
        var nginx = new Nginx(scratch, site.Api);
        await using IBrowserContext profile = await ProfileAsync();
        await nginx.StartAsync(Configurations[configuration]);
        string id = await site.SharedRunAsync(PageSite.OtherScan);
        IPage page = await profile.NewPageAsync();
        ILocator Button(string name) => page.GetByRole(AriaRole.Button, new() { Name = name });

        await page.GotoAsync($"{nginx.Url}#/runs/{id}", new() { WaitUntil = WaitUntilState.Commit });
        await page.Locator("#token").FillAsync(PageSite.Token);
        ConcurrentQueue<string> requests = [];
        page.Request += (_, request) => requests.Enqueue(request.Url);
        await Button("Use token").ClickAsync();
        await page.Locator("#downloads summary").ClickAsync();
        IDownload download = await page.RunAndWaitForDownloadAsync(() => Button("histograms.parquet").ClickAsync());
        Assert.Equal(await site.Api.ParquetAsync(id), await File.ReadAllBytesAsync(await download.PathAsync()));

        await page.GetByRole(AriaRole.Link, new() { Name = "API", Exact = true }).ClickAsync();
        await Expect(page.Locator("body")).ToContainTextAsync($"{nginx.Url}/api/v1/validate");
        Assert.All(requests.Where(url => url.StartsWith("http", StringComparison.Ordinal)), url =>
            Assert.StartsWith($"{nginx.Url}/", url)
        );
    }

    [Fact]
    public async Task Without_a_token_the_page_says_what_to_set()
    {
        var api = new Api();
        var nginx = new Nginx(scratch, api);
        await using IBrowserContext profile = await ProfileAsync();
        await scratch.ServeAsync(api, "--workers", "0");
        IPage page = await profile.NewPageAsync();

        foreach (string host in (string[])["$proxy_host", "gateway.invalid"])
        {
            await nginx.StartAsync(("$http_host", host));
            await page.GotoAsync($"{nginx.Url}/");
            await Expect(page.GetByText("set JETRECOIL_TOKEN to a password")).ToBeVisibleAsync();
        }
    }

    public void Dispose() => scratch.Dispose();

    private async Task<IBrowserContext> ProfileAsync() =>
        await (await site.BrowserAsync()).Profile.Browser!.NewContextAsync(new() { IgnoreHTTPSErrors = true });
}
