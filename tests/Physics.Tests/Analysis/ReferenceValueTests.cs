using System.Globalization;

namespace JetRecoil.Tests;

/// <summary>Against the independent C++ implementation whose numbers are in the Fixtures folder.</summary>
public class ReferenceValueTests
{
    [Theory]
    [InlineData("jet-recoil", "qq", "leading", 0.0015, 2e5)]
    [InlineData("jet-recoil", "qq", "leading", 0.0056, 1e5)]
    [InlineData("jet-recoil", "qq", "leading", 0.0224, 4e4)]
    [InlineData("panlocal", "qq", "leading", 0.0015, 2e5)]
    [InlineData("panlocal", "qq", "leading", 0.0168, 5e4)]
    [InlineData("jet-recoil", "gg", "leading", 0.0015, 1e5)]
    [InlineData("jet-recoil", "qq", "segment", 0.0015, 1e5)]
    public void Delta_matches(string shower, string process, string colour, double alphaS, double events)
    {
        Dictionary<string, Estimate> expected = Rows("delta.csv", shower, process, colour)
            .Where(row => Number(row[1]) == alphaS && Observables.InScans.Any(observable => observable.Name == row[0]))
            .ToDictionary(row => row[0], row => new Estimate(Number(row[2]) / 100, Number(row[3]) / 100));

        RunSummary summary = Runs.Summarise(
            $"{{showers: {shower}, process: {process}, colour: {colour}, alphaS: {alphaS}, events: {events}, observables: [{string.Join(", ", expected.Keys)}]}}");

        Assert.Equal(expected.Count, summary.Points.Count);
        Assert.All(summary.Points, point => Check.Agree(expected[point.Observable], point.Delta(), point.Observable));
    }

    [Theory]
    [InlineData("jet-recoil", "qq", "leading")]
    [InlineData("jet-recoil", "qq", "segment")]
    [InlineData("jet-recoil", "gg", "leading")]
    [InlineData("jet-recoil", "gg", "segment")]
    [InlineData("panlocal", "qq", "leading")]
    [InlineData("panlocal", "qq", "segment")]
    [InlineData("panlocal", "gg", "leading")]
    [InlineData("panlocal", "gg", "segment")]
    public void Means_at_the_Z_pole_match(string scheme, string process, string colour)
    {
        DipoleShower shower = Runs.PhysicalShower(scheme, process, colour);
        string[][] rows = [.. Rows("means.csv", scheme, process, colour)];
        RunningMean[] means = [.. rows.Select(_ => new RunningMean())];
        var analysed = new AnalysedEvent(shower.Generate(1, 0));
        for (int number = 0; number < 150_000; number++)
        {
            PartonEvent partons = shower.Generate(1, number);
            analysed.Reload();
            for (int i = 0; i < rows.Length; i++)
            {
                means[i].Add(rows[i][0] switch
                {
                    "partons" => partons.Count,
                    "quarks" => partons.Indices().Count(parton => partons.PdgId(parton) != 21),
                    var name => Catalogue.BuiltIn.Observable(name).Measure(analysed),
                });
            }
        }

        Assert.Equal(5, rows.Length);
        Assert.All(rows, (row, i) => Check.Agree(new Estimate(Number(row[1]), Number(row[2])), means[i].Result, row[0]));
    }

    private static IEnumerable<string[]> Rows(string file, params string[] key) => File.ReadLines(Repository.PathOf($"tests/Physics.Tests/Fixtures/{file}"))
        .Select(line => line.Split(',')).Where(cells => cells.Take(key.Length).SequenceEqual(key)).Select(cells => cells[key.Length..]);

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);
}
