using System.Collections;
using Parquet.Serialization;

namespace JetRecoil.Tests;

public sealed class ExportTests
{
    /// <summary>Five points of 6,012 bins each.</summary>
    private static readonly RunResults Large = new RunPlan(
        SpecReader.Read(
            "kind: distributions\nevents: 200\nalphaS: [0.1, 0.11, 0.12, 0.13, 0.14]\nobservables: [y23, BT, BW, S0, M0, C]\n"
                + "bins: {y23: &b {min: 0, max: 1, count: 1000}, BT: *b, BW: *b, S0: *b, M0: *b, C: *b}"
        )
    ).Compute(threads: 1);

    [Theory]
    [InlineData("Parquet")]
    [InlineData("Csv")]
    [InlineData("Yoda")]
    [InlineData("Json")]
    [InlineData("Uhi")]
    public async Task Most_of_a_file_is_written_before_its_last_point_is_read(string format)
    {
        var output = new MemoryStream();
        var points = new Watched(Large.Points, output);

        await HistogramFiles.WriteAsync(
            output,
            Large with
            {
                Points = points,
            },
            Enum.Parse<HistogramFormat>(format),
            new HistogramFilter()
        );

        Assert.Equal(5, points.WrittenAtEachRead.Count);
        Assert.InRange(points.WrittenAtEachRead[^1], output.Length / 2, output.Length);
    }

    [Fact]
    public async Task Parquet_in_several_groups_holds_every_bin_in_order()
    {
        var table =
            await ParquetSerializer.DeserializeAsync<BinRow>(new MemoryStream(await Undisturbed.ParquetAsync(Large)));

        Assert.Equal(
            Large.Histograms.SelectMany(histogram => histogram.Bins).Select(bin => bin.Entries),
            table.Data.Select(row => row.Entries)
        );
    }

    private sealed class Watched(IReadOnlyList<PointResult> points, Stream output) : IReadOnlyList<PointResult>
    {
        public List<long> WrittenAtEachRead { get; } = [];

        public int Count => points.Count;

        public PointResult this[int index]
        {
            get
            {
                WrittenAtEachRead.Add(output.Length);
                return points[index];
            }
        }

        public IEnumerator<PointResult> GetEnumerator() =>
            Enumerable.Range(0, Count).Select(i => this[i]).GetEnumerator();

        IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
    }
}
