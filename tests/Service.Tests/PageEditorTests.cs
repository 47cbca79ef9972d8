using System.Text.RegularExpressions;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace JetRecoil.Tests;

/// <summary>What the editor tells of a spec before it is submitted.</summary>
public sealed class PageEditorTests(PageSite site) : PageVisit(site)
{
    [Fact]
    public async Task The_time_the_warnings_and_the_problems_show_before_anything_starts()
    {
        const string Capped = "{observables: y23, alphaS: [0.002, 0.004, 0.006], precision: 1e-7}";
        ILocator forecast = Page.Locator(".forecast");
        await OpenAsync("new");
        await Expect(forecast).ToHaveTextAsync(new Regex(@"^Expected CPU time: about \d+ (s|min), for 10 points\.$"));

        await Spec.FillAsync(Capped);
        await Expect(forecast).ToContainTextAsync(new Regex(@"about [\d.]+ (h|days), for 3 points.*⚠.*maxEvents"));

        await Spec.FillAsync($"events: 10\nshowers: '{PageSite.Name}'");
        await Expect(Page.Locator("#problems")).ToContainTextAsync(new Regex(@"showers \(line 2\).*<img src=x"));
        await Expect(forecast).ToBeHiddenAsync();
        await Expect(Spec).ToBeFocusedAsync();
        Assert.DoesNotContain($"{Site.Api.Url}/api/v1/runs", Requests);
    }

    [Fact]
    public async Task Every_field_stands_in_a_table_with_its_kinds_default_values_and_meaning()
    {
        ILocator Cells(string field) =>
            Page.Locator(
                    "#fields tbody tr",
                    new() { Has = Page.GetByText(field, new() { Exact = true }).And(Page.Locator("code")) }
                )
                .Locator("td");
        await OpenAsync("new");

        await UnfoldAsync("All fields");

        await Expect(Page.Locator("#fields th")).ToHaveTextAsync(["Field", "Kinds", "Default", "Values", "Meaning"]);
        await Expect(Cells("window.above"))
            .ToContainTextAsync(["window.above", "scan, limit, report", "3", "a number over 0, up to 30", "the cut"]);
        await Expect(Cells("matching").Nth(1)).ToHaveTextAsync("scan, limit, report, distributions");
        await Expect(Cells("showers").Nth(3))
            .ToHaveTextAsync(new Regex("^jet-recoil, .* sound.*; or a list of up to 64$"));
        await Expect(Cells("baseEvents.gluons.lnKt").Nth(2)).ToHaveTextAsync("required");
        Assert.Empty(SpecReader.Fields.Except(await Page.Locator("#fields code").AllTextContentsAsync()));
        await Expect(Page.Locator("#fields")).Not.ToContainTextAsync(new Regex(@"undefined|any value|\$ref|\[object"));

        foreach (RunKind kind in Enum.GetValues<RunKind>())
        {
            await Page.GetByLabel("For the kind").SelectOptionAsync(kind.ToName());
            IEnumerable<string> listed = await Page.Locator("#fields code").AllTextContentsAsync();
            Assert.All(
                SpecReader.Fields,
                field => Assert.True(listed.Contains(field) == Applies(field, kind), $"{field}, {kind}")
            );
        }

        await Page.GetByLabel("For the kind").SelectOptionAsync("distributions");
        await Expect(Cells("window.above")).ToHaveCountAsync(0);
        await Expect(Cells("energy").Nth(2)).ToHaveTextAsync("91.2");
    }

    private static bool Applies(string field, RunKind kind) =>
        Record
            .Exception(() => SpecReader.Read($"{{kind: {kind.ToName()}, {field}: 1}}"))
            ?.Message.Contains("does not apply to kind") != true;
}
