using System.Text;
using CsCheck;

namespace JetRecoil.Tests;

/// <summary>Reading lhagrid1 files. <c>.ci/check-lhapdf</c> compares the interpolation with LHAPDF's own.</summary>
public sealed class GridTests : IDisposable
{
    private static readonly string[] Lines = MadeUpGrid.Text.Split('\n');

    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("jetrecoil-grids");

    public void Dispose() => folder.Delete(recursive: true);

    [Fact]
    public void Every_knot_gives_its_own_value() =>
        Assert.All(
            from flavour in MadeUpGrid.Flavours.SkipLast(1)
            from x in MadeUpGrid.Fractions
            from q in MadeUpGrid.Scales.SelectMany(block => block)
            select (flavour, x, q),
            at =>
                Assert.Equal(
                    MadeUpGrid.F(at.flavour, at.x, at.q),
                    MadeUpGrid.File.Grid.F(at.flavour, at.x, at.q),
                    1e-11
                )
        );

    /// <summary>The mean of two slopes is exact for a parabola, where the knots are evenly spaced.</summary>
    [Fact]
    public void Inside_a_block_it_is_a_cubic_and_in_one_of_two_scales_a_straight_line()
    {
        static double Parabola(double x, double q) => Math.Pow(Math.Log(x), 2) * (1 + Math.Pow(Math.Log(q), 2));
        DensityGrid grid = Read(MadeUpGrid.Of((_, x, q) => Parabola(x, q)));
        (double low, double high) = (MadeUpGrid.Fractions[10], MadeUpGrid.Fractions[11]);

        Gen.Select(Gen.Double[-15, -3], Gen.Double[2.2, 8.5])
            .Holds(at =>
                Check.Relative(
                    Parabola(Math.Exp(at.Item1), Math.Exp(at.Item2)),
                    grid.F(21, Math.Exp(at.Item1), Math.Exp(at.Item2)),
                    1e-11
                )
            );
        Check.Relative((Parabola(low, 1) + Parabola(high, 1)) / 2, grid.F(21, Math.Sqrt(low * high), 1), 1e-12);
    }

    [Fact]
    public void No_slope_reaches_across_a_threshold_and_a_leg_keeps_a_density_under_it()
    {
        DensitiesAtScale under = MadeUpGrid.File.Grid.InUnitsOf(1, 1, 1e4, ColourScheme.Segment).At(Math.Log(4.7));

        Assert.Equal(0, MadeUpGrid.File.Grid.F(5, 0.01, 4.7));
        Assert.InRange(under.LnF(5, 0.01), -1000, -200);
        Assert.InRange(under.LnF(3, 0.6), -1000, -200);
        Assert.Equal(under.LnF(21, 0.01) + Math.Log(DensityGrid.LeastShare), under.LnOfLeg(5, 0.01), 1e-12);
        Assert.Equal(under.LnF(2, 0.01), under.LnOfLeg(2, 0.01));
    }

    [Theory]
    [InlineData(9e-8, 10, "x = 9E-08")]
    [InlineData(1.01, 10, "x = 1.01")]
    [InlineData(double.NaN, 10, "x = NaN")]
    [InlineData(0.1, 0.99, "Q = 0.99 GeV")]
    [InlineData(0.1, 2e4, "Q = 20000 GeV")]
    public void What_lies_outside_is_named(double x, double q, string what) =>
        Assert.Contains(
            what,
            Assert.Throws<ArgumentOutOfRangeException>(() => MadeUpGrid.File.Grid.F(21, x, q)).Message
        );

    [Theory]
    [InlineData(1, "Format: lhagrid2", "on line 2, its Format is not")]
    [InlineData(3, "0.1 0.5 1", "four or more values of x")]
    [InlineData(3, "0.1 0.1 0.5 1", "which rise to 1")]
    [InlineData(3, "0.1 0.2 0.5 0.9", "which rise to 1")]
    [InlineData(3, "0 0.2 0.5 1", "which rise to 1")]
    [InlineData(4, "1.6 1", "values of Q, which are positive and rise")]
    [InlineData(4, "1 1.5", "Q must begin where")]
    [InlineData(4, "1 1.3 1.6", "the block ends before")]
    [InlineData(5, "-5 -4 -3 -2 -1 1 2 3 4 5 21 0", "different whole numbers")]
    [InlineData(5, "-5 -4 -3 -2 -1 1 2 3 4 5 6 22", "must include the gluon")]
    [InlineData(9, "1 2 3", "on line 10, there must be one number for each flavour")]
    [InlineData(9, "1 2 3 4 5 6 7 8 9 10 11 12 13", "one number for each flavour")]
    [InlineData(9, "1 2 nan 4 5 6 7 8 9 10 11 12", "word 3 is not a number")]
    [InlineData(9, "1 2 3 1e999 5 6 7 8 9 10 11 12", "word 4 is not a number")]
    [InlineData(9, "1,5 2 3 4 5 6 7 8 9 10 11 12", "word 1 is not a number")]
    [InlineData(9, "", "the block ends before")]
    public void A_wrong_line_is_named(int line, string text, string cause) =>
        Assert.Contains(cause, Refusal(string.Join('\n', [.. Lines[..line], text, .. Lines[(line + 1)..]])));

    [Fact]
    public void Foreign_and_oversized_files_are_refused_with_their_cause()
    {
        string wide = string.Join(
            ' ',
            Enumerable.Range(1, 1000).Select(i => FormattableString.Invariant($"{i / 1000.0}"))
        );

        Assert.Contains("empty", Refusal(""));
        Assert.Contains("no lhagrid1 file", Refusal("SetDesc: an info file\nFormat: lhagrid1\n"));
        Assert.Contains(
            "compressed",
            Assert.Throws<InvalidDataException>(() => GridReader.Read([0x1f, 0x8b, 8])).Message
        );
        Assert.Contains("not text", Refusal(Encoding.Latin1.GetString(Encoding.Unicode.GetBytes(MadeUpGrid.Text))));
        Assert.Contains("over 200000 pairs", Refusal($"---\n{wide}\n{wide}\n"));
        Assert.Contains("not a proton's", Refusal(MadeUpGrid.Of((id, x, q) => MadeUpGrid.F(Math.Abs(id), x, q))));
        using (FileStream large = File.Create(Path.Combine(folder.FullName, "large.dat")))
        {
            large.SetLength(GridReader.LargestFile + 1);
        }

        Assert.Contains("large.dat cannot be used: it is over 32 MB", RefusalOf("large.dat"));
    }

    [Fact]
    public void A_file_that_is_cut_inside_a_block_is_refused() =>
        Gen.Int[40, MadeUpGrid.Text.Length - 2].Holds(
            length => Assert.Matches("cut short|on line", Refusal(MadeUpGrid.Text[..length])),
            cases: 60
        );

    [Fact]
    public void Other_line_ends_a_byte_order_mark_comments_and_a_zero_for_the_gluon_change_nothing()
    {
        string text =
            "\uFEFF"
            + MadeUpGrid.Text.Replace(" 21 22", " 0 22").Replace("\n", " \r\n# a comment\r").Replace(' ', '\t');

        Assert.Equal(MadeUpGrid.File.Grid.F(21, 0.0123, 45), Read(text).F(21, 0.0123, 45));
    }

    [Fact]
    public void A_mutated_file_is_refused_or_gives_finite_densities()
    {
        byte[] small = Encoding.ASCII.GetBytes(
            "Format: lhagrid1\n---\n1e-3 0.1 0.5 1\n1 2 9\n-3 -2 -1 1 2 3 21\n"
                + string.Concat(Enumerable.Repeat("1 2 3 4 5 6 7\n", 12))
                + "---\n"
        );
        int read = 0;

        Gen.Select(
                Gen.Int[0, small.Length - 1],
                Gen.OneOf(Gen.Byte, Gen.Char["0123456789 \n-.e"].Select(letter => (byte)letter))
            )
            .Array[1, 3]
            .Holds(
                edits =>
                {
                    byte[] bytes = [.. small];
                    Array.ForEach(edits, edit => bytes[edit.Item1] = edit.Item2);
                    try
                    {
                        DensityGrid grid = GridReader.Read(bytes);
                        Assert.True(
                            double.IsFinite(
                                grid.F(21, Math.Sqrt(grid.LowestX), grid.HighestQ) + grid.F(2, 1, grid.LowestQ)
                            )
                        );
                        read++;
                    }
                    catch (InvalidDataException)
                    {
                        // A refusal is the other right outcome.
                    }
                },
                cases: 5000
            );

        Assert.InRange(read, 200, 4000);
    }

    [Theory]
    [InlineData("CT18NLO", "CT18NLO")]
    [InlineData("NNPDF31_lo_as_0118", "NNPDF31_lo_as_0118")]
    [InlineData("CT18NLO/0", "CT18NLO")]
    [InlineData("CT18NLO/012", "CT18NLO/12")]
    [InlineData("/sets/CT18NLO/", "CT18NLO")]
    [InlineData("pdfdata/NNPDF31_lo_as_0118_0000.dat", "NNPDF31_lo_as_0118")]
    [InlineData("/sets/CT18NLO/CT18NLO_0012.dat", "CT18NLO/12")]
    [InlineData("fit_2024.dat", "fit_2024")]
    [InlineData("a <b> & $c$", "a__b_____c_")]
    [InlineData("sets/toy", "toy_grid")]
    public void A_name_has_no_folder_is_plain_and_names_itself(string written, string name)
    {
        Assert.Equal(name, GridPaths.NameOf(written));
        Assert.Equal(name, GridPaths.NameOf(name));
    }

    [Fact]
    public void A_folder_stands_for_its_first_member_unless_its_info_asks_for_another_interpolation()
    {
        string set = folder.CreateSubdirectory("mine").FullName;
        Assert.Contains("has no file mine_0000.dat", RefusalOf("mine"));
        Assert.Contains("there is no file or folder", RefusalOf("other"));
        File.WriteAllText(Path.Combine(set, "mine_0000.dat"), MadeUpGrid.Text);
        File.WriteAllText(Path.Combine(set, "mine.info"), "Interpolator: 'logcubic'\n");

        GridFile found = GridPaths.Read(Path.Combine(set, "."));

        Assert.Equal(("mine", MadeUpGrid.File.Sha256), (found.Name, found.Sha256));
        File.WriteAllText(Path.Combine(set, "mine.info"), "SetDesc: x\nInterpolator: linear\n");
        Assert.Contains("mine.info asks for an Interpolator", RefusalOf("mine"));
    }

    private static DensityGrid Read(string text) => GridReader.Read(Encoding.UTF8.GetBytes(text));

    private static string Refusal(string text) =>
        Assert.Throws<InvalidDataException>(() => new GridFile("bad", Encoding.UTF8.GetBytes(text))).Message;

    private string RefusalOf(string name) =>
        Assert.Throws<InvalidDataException>(() => GridPaths.Read(Path.Combine(folder.FullName, name))).Message;
}
