using System.Text;
using System.Text.Json.Nodes;

namespace JetRecoil.Tests;

public sealed class TableTests : IDisposable
{
    private static readonly RunSummary Scan = TinyRuns.Scan.Summarise();

    internal static readonly RunSummary OneEventReport = Run.Summarise(
        "{kind: report, showers: panglobal, observables: [y23, dpsi12], events: 1}"
    );

    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("jetrecoil-test-");

    [Theory]
    [InlineData(-0.123456, 0.00234, true, "(−12.35 ± 0.23)%")]
    [InlineData(1.23456, 0.0996, false, "1.23 ± 0.10")]
    [InlineData(-0.00004, 0.012, false, "0.000 ± 0.012")]
    [InlineData(1.2347e-7, 4.56e-9, false, "(1.235 ± 0.046) × 10⁻⁷")]
    [InlineData(54321, 1234, false, "(5.43 ± 0.12) × 10⁴")]
    [InlineData(2, 1e-17, false, "2.00000000 ± 0.00000000")]
    [InlineData(0.0123456, 0, false, "0.01235")]
    [InlineData(double.NaN, 1, false, "–")]
    public void A_value_is_rounded_to_two_digits_of_its_error(double value, double error, bool perCent, string text) =>
        Assert.Equal(text, Rounded.WithErrors(value, [error], perCent).Text);

    [Fact]
    public void CSV_has_every_digit_of_the_summary()
    {
        Dictionary<string, string>[] points = TinyRuns.CsvRows(Scan.Table("delta").Text(TableFormat.Csv)),
            fits = TinyRuns.CsvRows(Scan.Table("delta0").Text(TableFormat.Csv));

        Assert.Equal(
            Scan.Points.Select(point => (point.Observable, point.AlphaS, point.Delta, point.DeltaError)),
            points.Select(row =>
                (row["observable"], Real(row["alpha_s"]), Real(row["delta"]), Real(row["delta_error"]))
            )
        );
        Assert.Equal(3, fits.Length);
        Assert.Equal(
            Scan.Fits.Select(fit => (fit.Delta0, fit.StatError, fit.SystError, fit.Verdict.ToName())),
            fits.Select(row => (Real(row["delta0"]), Real(row["stat_error"]), Real(row["syst_error"]), row["verdict"]))
        );
    }

    [Fact]
    public void Jet_rates_stand_side_by_side_with_their_variations()
    {
        RunSummary summary = TinyRuns.Distributions.Summarise();
        JetRateSummary three = summary.JetRates.Single(rate => rate.Jets == 3);

        Dictionary<string, string>[] rows = TinyRuns.CsvRows(summary.Table("jet-rates").Text(TableFormat.Csv));

        Assert.Equal(
            three.Cuts.Zip(three.Rate, three.Variations!["MUR2_MUF1"]),
            rows.Select(row => (Real(row["y_cut"]), Real(row["rate3"]), Real(row["rate3_mur_double"])))
        );
    }

    [Fact]
    public void Only_a_ratio_is_shown_in_per_cent_and_in_the_papers_notation()
    {
        string tex = Scan.Table("delta0").Text(TableFormat.Tex);

        Assert.Matches(@"\njet-recoil & \$\\sqrt\{y_\{23\}\}\$ & \$\(-?[\d.]+ \\pm [\d.]+ \\pm [\d.]+\)\\%\$ & ", tex);
        Assert.Matches(@"\njet-recoil & \$N_\{\\mathrm\{subjet\}\}\$ & \$[^%]+ \\\\\n", tex);
        Assert.Contains(@"$H \to gg$, leading colour, $\lambda$ = $-0.3$, seed 7, JetRecoil ", tex);
    }

    [Fact]
    public void One_event_gives_no_error_in_any_table()
    {
        ResultTable[] tables =
        [
            .. SummaryTables.Of(OneEventReport),
            .. SummaryTables.Of(Run.Summarise("{kind: distributions, observables: [thrust, jet-rates], events: 1}")),
        ];

        Assert.Superset(
            new HashSet<string>(["card", "delta0", "delta", "dpsi12", "means", "jet-rates"]),
            tables.Select(table => table.Name).ToHashSet()
        );
        Assert.All(
            tables,
            table =>
            {
                Assert.DoesNotContain("±", table.Text(TableFormat.Md));
                Assert.All(
                    table.Data.Where(column => column.Key.EndsWith("error", StringComparison.Ordinal)),
                    column => Assert.All(column.Values, Assert.Null)
                );
            }
        );
    }

    [Fact]
    public void At_the_limit_each_lambda_has_its_row_and_its_errors()
    {
        RunSummary limit = TinyRuns.Limit.Summarise();

        Dictionary<string, string>[] fits = TinyRuns.CsvRows(limit.Table("delta0").Text(TableFormat.Csv)),
            bins = TinyRuns.CsvRows(limit.Table("dpsi12").Text(TableFormat.Csv));

        Assert.Equal(
            limit.Fits.Select(fit => (fit.Lambda!.Value, fit.TotalError)),
            fits.Select(row => (Real(row["lambda"]), Real(row["total_error"])))
        );
        Assert.Equal(limit.DeltaPsi.SelectMany(psi => psi.Error), bins.Select(row => Real(row["ratio_error"])));
        Assert.Contains("| √y₂₃ | −0.3 | (", limit.Table("delta0").Text(TableFormat.Md));
    }

    [Fact]
    public void A_name_is_no_formula_in_CSV_and_no_markup_in_Markdown()
    {
        ResultTable table = TinyRuns.FixedOrder.Summarise().Table("fixed-order");

        Assert.Equal($"'{TinyRuns.HardName}", TinyRuns.CsvRows(table.Text(TableFormat.Csv))[0]["base_event"]);
        Assert.Contains(
            """| recoil | =THE END of \\input{x} \$\&#\_%\~^^M \<b\>\|\`'"\[\*\]: α_s qq̄ é 中文 😀! |""",
            table.Text(TableFormat.Md)
        );
    }

    [Fact]
    public void A_table_of_two_runs_names_both()
    {
        ResultTable table = new TableBuilder<int>([1])
            .Number("n", "n", n => n)
            .Build("both", "Both.", Provenance.Of(Scan), Provenance.Of(Scan with { Seeds = [7, 8], Partial = true }));

        Dictionary<string, string> row = Assert.Single(TinyRuns.CsvRows(table.Text(TableFormat.Csv)));

        Assert.Equal(("7", "7 8", "False", "True"), (row["seed_a"], row["seed_b"], row["partial_a"], row["partial_b"]));
        Assert.Matches("Run A .* seed 7, .* Run B .* seeds 7, 8, .* Partial", table.Caption.Text);
    }

    [Theory]
    [InlineData("format-1/scan", "delta0 delta")]
    [InlineData("format-1/distributions", "means")]
    [InlineData("format-1/fixed-order", "fixed-order")]
    [InlineData("format-2/limit", "delta0 delta")]
    [InlineData("format-3/variations", "means jet-rates")]
    public void A_released_summary_has_its_tables_even_in_UTF_16(string fixture, string names)
    {
        string released = Repository.PathOf($"tests/Service.Tests/Fixtures/{fixture}/summary.json");
        File.WriteAllText(PathOf("summary.json"), File.ReadAllText(released), Encoding.Unicode);

        ResultTable[] tables = SummaryTables.Of(Written.Summary(PathOf("summary.json")));

        Assert.Equal(names.Split(' '), tables.Select(table => table.Name));
    }

    [Theory]
    [InlineData("formatVersion", "2", "later release")]
    [InlineData("spec", "null", "damaged")]
    [InlineData("spec", "{}", "damaged")]
    [InlineData("points", "[null]", "damaged")]
    [InlineData("fits", "[{}]", "damaged")]
    [InlineData("jetRates", """[{"shower":"a","alphaS":1,"jets":2,"yCut":[1],"rate":[],"error":[]}]""", "damaged")]
    public void A_summary_that_cannot_be_read_is_refused_with_the_cause(string field, string value, string cause)
    {
        JsonNode summary = JsonNode.Parse(Scan.ToUtf8())!;
        summary[field] = JsonNode.Parse(value);
        File.WriteAllText(PathOf("summary.json"), summary.ToJsonString());

        Assert.Contains(
            cause,
            Assert.Throws<InvalidDataException>(() => Written.Summary(PathOf("summary.json"))).Message
        );
    }

    public void Dispose() => folder.Delete(recursive: true);

    private static double Real(string cell) => double.Parse(cell);

    private string PathOf(string name) => Path.Combine(folder.FullName, name);
}
