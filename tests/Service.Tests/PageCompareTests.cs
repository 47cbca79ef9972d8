using System.Text.Json.Nodes;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace JetRecoil.Tests;

/// <summary>Two runs side by side on the web page.</summary>
public sealed class PageCompareTests(PageSite site) : PageVisit(site)
{
    [Fact]
    public async Task Two_chosen_runs_show_what_differs_their_pulls_and_figures_at_an_address_to_share()
    {
        string a = await Site.SharedRunAsync(PageSite.Scan);
        string b = await Site.SharedRunAsync(PageSite.OtherScan);
        await OpenRunAsync(a);
        await Page.Locator("main").GetByRole(AriaRole.Link, new() { Name = "Compare" }).PressAsync("Enter");
        await Expect(Page.GetByLabel("Run A")).ToHaveValueAsync(a);
        await PressAsync("Compare");
        await Expect(Page.Locator("#run-B ~ .error")).ToContainTextAsync("Choose the second run");

        await Page.GetByLabel("Run B").SelectOptionAsync(b);
        await PressAsync("Compare");

        await Expect(Page).ToHaveURLAsync($"{Site.Api.Url}/#/compare/{a}/{b}");
        await Page.ReloadAsync();
        await Expect(Difference("name")).ToHaveTextAsync(["name", PageSite.Name, "other"]);
        await Expect(Difference("observables")).ToHaveTextAsync(["observables", "[y23, BT]", "[y23]"]);
        await Expect(Difference("seed")).ToHaveTextAsync(["seed", "1", "9007199254740993"]);
        await Expect(Page.Locator("main .notice", new() { HasText = "counterpart" })).ToContainTextAsync("BT");
        JsonNode first = (await Site.Api.GetAsync($"runs/{a}/compare/{b}"))["values"]![0]!;
        string PullText(double sign) => $"{sign * (double)first["pull"]!:+0.0;−0.0} σ";
        await Expect(Rows.Locator("[data-heading=Pull]")).ToHaveTextAsync(PullText(1));
        await FigureAsync("delta0");
        await Page.GetByLabel("Figures for").SelectOptionAsync("y23");
        await FigureAsync("histogram-y23");
        Assert.Equal(
            await Site.Api.BytesAsync($"runs/{a}/compare/{b}/plots/histogram-y23.png"),
            (await DownloadAsync(Button("Save histogram-y23 as PNG"))).Bytes
        );

        await PressAsync("Swap");
        await Expect(Difference("name")).ToHaveTextAsync(["name", "other", PageSite.Name]);
        await Expect(Rows.Locator("[data-heading=Pull]")).ToHaveTextAsync(PullText(-1));
    }

    [Fact]
    public async Task A_run_that_is_gone_is_named_beside_its_choice()
    {
        await OpenAsync($"compare/{await Site.SharedRunAsync(PageSite.Scan)}/0123456789abcdef");

        await Expect(Page.Locator("#run-B ~ .error")).ToContainTextAsync("0123456789abcdef");
        await Expect(Page.Locator("#run-A ~ .error")).ToBeHiddenAsync();
        await Expect(Page.Locator("#banner")).ToBeHiddenAsync();
    }

    private ILocator Difference(string field) => Page.Locator($"#differences tr:has(code:text-is('{field}')) td");
}
