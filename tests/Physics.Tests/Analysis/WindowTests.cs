namespace JetRecoil.Tests;

/// <summary>The windows and the collinear cut save time, and must not show in the results.</summary>
public class WindowTests
{
    private const string Shapes = "observables: [y23, BT, S0, S0.5, M0.5, thrust], alphaS: 0.0112, events: 6e4";
    private const string Slice = "observables: slice, alphaS: 0.0112, events: 4e4";

    [Theory]
    [InlineData(Shapes, "window: {above: 1.5, below: 7}", "window: {above: 6, below: 11}")]
    [InlineData(Shapes + ", showers: panlocal", "window: {above: 3}", "window: {above: 5}")]
    [InlineData(Slice, "window: {above: 1, below: 6}", "window: {above: 5, below: 11}")]
    [InlineData(Slice, "slice: {collinearCut: 6}", "slice: {collinearCut: 10}")]
    public void Results_hold_when_a_window_is_varied(string common, string narrow, string wide)
    {
        RunSummary first = Run.Summarise($"{{{common}, {narrow}, seed: 1}}"),
            second = Run.Summarise($"{{{common}, {wide}, seed: 2}}");

        Assert.NotEmpty(first.Points);
        Assert.All(first.Points.Zip(second.Points), pair =>
        {
            Check.Agree(pair.First.Delta(), pair.Second.Delta(), pair.First.Observable);
            Check.Agree(pair.First.Shower(), pair.Second.Shower(), pair.First.Observable);
        });
    }

    [Fact]
    public void A_window_that_is_far_too_shallow_does_show()
    {
        Estimate Sum(int below) =>
            Run.Summarise($"{{observables: S0, alphaS: 0.0056, events: 4e4, window: {{below: {below}}}}}")
                .Points[0]
                .Delta();

        (Estimate shallow, Estimate deep) = (Sum(2), Sum(9));

        Assert.True(shallow.Value - deep.Value > 10 * double.Hypot(shallow.Error, deep.Error));
    }
}
