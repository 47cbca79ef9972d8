using CsCheck;

namespace JetRecoil.Tests;

public class HistogramTests
{
    private static readonly HistogramLayout Layout = new("s", "o", 0.1, AxisKind.Value, [0, 1, 2]);

    [Fact]
    public void Bins_hold_their_lower_edge_and_flow_bins_take_the_rest()
    {
        Histogram histogram = Filled([(-0.1, 1), (0, 2), (0.9, 3), (1, 4), (2, 5), (1e9, 6)]);

        Assert.Equal([1.0, 5, 4, 11], histogram.Bins.Select(bin => bin.SumW.Value));
        Assert.Equal([1.0, 13, 16, 61], histogram.Bins.Select(bin => bin.SumW2.Value));
        Assert.Equal([1L, 2, 1, 2], histogram.Bins.Select(bin => bin.Entries));
        Assert.Equal(6, histogram.Under(1).SumW.Value);
    }

    [Fact]
    public void Merging_gives_the_same_bytes_in_any_order() =>
        Gen.Select(Gen.Double[-1, 3], Gen.Double[-80, 80].Select(Math.Exp))
            .Array[1, 5]
            .Array[2, 12]
            .Holds(chunks =>
            {
                PointResult[] results =
                [
                    .. chunks.Select(entries => new PointResult(
                        "p",
                        entries.Length,
                        ExactSum.Of(entries[0].Item2),
                        [Filled(entries)]
                    )),
                ];
                PointResult[] shuffled = [.. results.Select(result => PointResult.Decode(result.Encode()))];
                new Random(chunks.Length).Shuffle(shuffled);

                Assert.Equal(
                    results.Aggregate((a, b) => a.Merge(b)).Encode(),
                    shuffled.Aggregate((a, b) => b.Merge(a)).Encode()
                );
            });

    [Fact]
    public void Exact_sums_lose_nothing() =>
        Gen.Select(Gen.Double[-1e300, 1e300], Gen.OneOf(Gen.Double[-1, 1], Gen.Const(double.Epsilon)))
            .Holds(input =>
                Assert.Equal(
                    input.Item2,
                    (ExactSum.Of(input.Item1) + ExactSum.Of(input.Item2) + ExactSum.Of(-input.Item1)).Value
                )
            );

    [Fact]
    public void Histograms_with_other_bins_do_not_merge() =>
        Assert.Throws<InvalidOperationException>(() =>
            Filled([]).Merge(new HistogramFiller(Layout with { Edges = [0, 1, 3] }).ToHistogram(1))
        );

    private static Histogram Filled((double X, double Weight)[] entries)
    {
        var filler = new HistogramFiller(Layout);
        Array.ForEach(entries, entry => filler.Fill(entry.X, entry.Weight));
        return filler.ToHistogram(entries.Length);
    }
}
