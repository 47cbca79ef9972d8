using System.Text;
using System.Text.RegularExpressions;

namespace JetRecoil.Tests;

/// <summary>What Rivet and YODA need of our files. .ci/check-rivet gives them to the real programs.</summary>
public class RivetFileTests
{
    private static readonly RunResults[] Runs = [TinyRuns.Scan, TinyRuns.Distributions, TinyRuns.Limit, TinyRuns.Spin];

    [Fact]
    public async Task Every_histogram_has_a_copy_that_Rivet_can_draw_and_label()
    {
        foreach (RunResults run in Runs)
        {
            Block[] blocks = await BlocksAsync(run);
            Dictionary<string, string> labels = await XLabelsAsync(run);

            int histograms = run.Histograms.Sum(one => 1 + one.Variations.Count());
            Assert.Equal(2 * histograms, blocks.DistinctBy(one => one.Path).Count());
            Assert.All(blocks.Chunk(2), pair =>
            {
                (Block exact, Block curve) = (pair[0], pair[1]);
                string plot = Regex.Match(curve.Path, @"^(/JetRecoil/[^/:]+)(:\w+=[^:/\[]+)+(\[.*\])?$").Groups[1].Value;
                Assert.NotEmpty(Assert.Single(labels, label => Regex.IsMatch(plot, label.Key)).Value);
                Assert.Equal(exact.Rows.Length, curve.Rows.Length);
                Assert.All(exact.Rows, (row, i) => Assert.Equal(row[2], curve.Rows[i][2], 1e-5 * Math.Abs(row[2])));
            });
        }
    }

    [Fact]
    public async Task A_limit_keeps_its_edges_and_is_drawn_about_its_cut()
    {
        RunResults run = Run.Compute("{kind: limit, observables: y23, alphaS: 1e-7, lambda: -0.3, events: 50}");

        Block[] blocks = await BlocksAsync(run);

        Assert.Equal(
            [
                "/JetRecoil/jet-recoil/alphaS1E-07/lambda-0.3/y23",
                "/JetRecoil/y23:shower=jet-recoil:alphaS=1E-07:lambda=-0.3",
            ],
            blocks.Select(block => block.Path)
        );
        Assert.Equal(run.Histograms.Single().Layout.Edges.SkipLast(1), blocks[0].Rows.Select(row => row[0]));
        Assert.Equal(blocks[0].Rows.Select(row => Math.Round(row[0] + 3e6, 2)), blocks[1].Rows.Select(row => row[0]));
        Assert.All(blocks[1].Rows.Where(row => row[2] > 0), row => Assert.InRange(row[4] / row[2], row[0], row[1]));
        Assert.All(blocks, block => Assert.Contains("\nWriterDoublePrecision: 1\n", block.Text));
        Assert.Equal([@"$\ln(\sqrt{y_{23}})$ ${}-L$"], (await XLabelsAsync(run)).Values);
    }

    private static async Task<Block[]> BlocksAsync(RunResults run) =>
        [
            .. from block in Regex.Matches(
                await run.TextAsync(HistogramFormat.Yoda),
                @"(?s)BEGIN \S+ (\S+)\n.*?# xlow[^\n]*\n(.*?)\nEND "
            )
            let rows = block.Groups[2].Value.Split('\n').Select(row => Array.ConvertAll(row.Split('\t'), double.Parse))
            select new Block(block.Groups[1].Value, block.Value, [.. rows]),
        ];

    /// <summary>By the pattern of the paths that they are for.</summary>
    private static async Task<Dictionary<string, string>> XLabelsAsync(RunResults run)
    {
        byte[] file = await Written.BytesAsync(ResultFolder.Files(run).First(one => one.Path == "JetRecoil.plot").Write);
        return Regex
            .Matches(Encoding.UTF8.GetString(file), @"BEGIN PLOT (\S+)\n(?:Title=.*\n)?XLabel=(.*)\n")
            .ToDictionary(block => block.Groups[1].Value, block => block.Groups[2].Value);
    }

    private sealed record Block(string Path, string Text, double[][] Rows);
}
