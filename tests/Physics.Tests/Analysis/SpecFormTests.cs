using System.Globalization;
using System.Text;
using System.Text.Json;
using CsCheck;
using Json.Schema;

namespace JetRecoil.Tests;

public class SpecFormTests
{
    private const string Clean =
        "name: café\nprocess: gg\nobservables: [thrust, BT]\nalphaS: [0.01]\nlambda: -0.3\nevents: 2000000\n";

    private static readonly JsonSchema Schema = JsonSchema.FromFile(Repository.PathOf("examples/spec.schema.json"));

    public static TheoryData<string> Examples =>
        [.. Directory.GetFiles(Repository.PathOf("examples"), "*.yaml").Select(path => Path.GetFileName(path))];

    [Theory]
    [InlineData("alphaS:", "ALPHA_S:")]
    [InlineData("alphaS:", "α_s:")]
    [InlineData("[0.01]", "0.01")]
    [InlineData("[0.01]", "[ '1E-2', ] # a comment")]
    [InlineData(" [0.01]", "\n  - .01")]
    [InlineData("2000000", "2e6")]
    [InlineData("2000000", "2.0E+06")]
    [InlineData("2000000", "2_000_000")]
    [InlineData("2000000", "2,000,000")]
    [InlineData("2000000", "2 000 000")]
    [InlineData("2000000", "\"2000000\"")]
    [InlineData("-0.3", "−0.3")]
    [InlineData("-0.3", "“–0.30”")]
    [InlineData(": -0.3", ":\u00A0-0.3")]
    [InlineData("thrust, BT", "1-T, B_T")]
    [InlineData("thrust, BT", "1 − T, bt")]
    [InlineData("gg", "H->gg")]
    [InlineData("gg", "H → gg\nKind: SCAN\ncolor: Leading")]
    [InlineData("\n", "\r\n")]
    [InlineData("\n", "\r")]
    [InlineData("name", "---\nname")]
    [InlineData("name", "```yaml\nname")]
    public void Another_spelling_gives_the_same_spec(string clean, string written) =>
        Assert.Equal(SpecReader.Read(Clean).ToJson(), SpecReader.Read(Clean.Replace(clean, written)).ToJson());

    [Theory]
    [InlineData("1,234,567", 1_234_567)]
    [InlineData("12 345", 12_345)]
    [InlineData("100,200,000", 100_200_000)]
    public void Thousands_that_no_one_would_mean_as_a_list_are_a_count(string written, long events) =>
        Assert.Equal(events, SpecReader.Read($"events: {written}").Events);

    [Theory]
    [InlineData(
        """
            // a comment
            {	"$schema": "x", "Name": "caf\u00e9", "process": "gg", /* another */ "observables": ["thrust", "BT",],
            	"alpha_s": 1e-2, "lambda": "-0.3", "events": 2e6, }
            """
    )]
    [InlineData(
        "{name: café, 'process': gg, \"observables\": [thrust, BT], alphaS: 0.01, lambda: -0.3, events: 2_000_000}"
    )]
    public void JSON_gives_the_same_spec(string json) =>
        Assert.Equal(SpecReader.Read(Clean).ToJson(), SpecReader.Read(json).ToJson());

    [Theory]
    [InlineData(65001, true)]
    [InlineData(1200, true)]
    [InlineData(1200, false)]
    [InlineData(1201, true)]
    [InlineData(1201, false)]
    [InlineData(12000, true)]
    [InlineData(1252, false)]
    public void Another_encoding_gives_the_same_spec(int codePage, bool byteOrderMark)
    {
        Encoding encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.GetEncoding(codePage);

        byte[] bytes = encoding.GetBytes((byteOrderMark ? "\uFEFF" : "") + Clean.Replace('-', '–'));

        Assert.Equal(SpecReader.Read(Clean).ToJson(), SpecReader.Read(bytes).ToJson());
    }

    [Theory]
    [InlineData(1251, "Струя")]
    [InlineData(936, "喷注反冲")]
    public void Another_script_in_a_code_page_is_harmless_in_a_comment_and_refused_in_a_name(int codePage, string words)
    {
        Encoding encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage)!;

        Assert.Equal(7, SpecReader.Read(encoding.GetBytes($"seed: 7 # {words}")).Seed);
        Assert.Matches(
            "line 2.*UTF-8",
            Assert.Throws<SpecException>(() => SpecReader.Read(encoding.GetBytes($"seed: 7\nname: {words}"))).Message
        );
    }

    [Theory]
    [InlineData("seed: 1\nlambda: -0,42", "lambda (line 2)", "decimal comma")]
    [InlineData("seed: 1\nalphaS: [0,0224, 0,0168]", "alphaS (line 2)", "decimal comma")]
    [InlineData("kind: limit\nlambda: [-0,42, -0,5]", "lambda (line 2)", "decimal comma")]
    [InlineData("kind: distributions\nalphaS: [0,118]", "alphaS (line 2)", "decimal comma")]
    [InlineData("{\n\"lambda\": -0,42}", "(line 2)", "decimal comma")]
    [InlineData("window: {above: 2,5}", "(line 1)", "decimal comma")]
    [InlineData("events: 1,000", "events (line 1)", "ambiguous")]
    [InlineData("name: a\nseed: 100,200,300", "seed (line 2)", "write 100200300")]
    [InlineData("kind: distributions\nenergy: 100,200,500", "energy (line 2)", "ambiguous")]
    [InlineData("events: 1.000", "events (line 1)", "ambiguous")]
    [InlineData("alphaS: 0.01\nseed: 1\nalpha_s: 0.02", "alphaS (line 3)", "first given on line 1")]
    [InlineData("{\"seed\": 1,\n\"seed\": 2}", "seed (line 2)", "repeated")]
    [InlineData("seed: 1\nwindow:\n\tabove: 2", "spec (line 3)", "tab")]
    [InlineData("\n\nlambda: 0.42", "lambda (line 3)", "must be negative")]
    [InlineData("observables:\n  - y23\n  - trust", "observables (line 3)", "Did you mean 'thrust'?")]
    public void What_is_ambiguous_is_refused_with_its_line(string spec, string place, string cause)
    {
        string message = Assert.Throws<SpecException>(() => SpecReader.Read(spec)).Message;

        Assert.Contains(place, message);
        Assert.Contains(cause, message);
    }

    [Fact]
    public void Damaged_text_is_a_spec_or_a_spec_error()
    {
        string[] samples = [.. Examples.Select(row => File.ReadAllText(Repository.PathOf($"examples/{row.Data}")))];
        samples = [.. samples, .. samples.Select(sample => SpecReader.Read(sample).ToJson())];
        Gen.Select(
                Gen.OneOf(samples),
                Gen.Select(Gen.Double[0, 1], Gen.Int[0, 3], Gen.Char["{}[]:,\"'\\&*!|>%#-?\t\n 09eU\u0085"]).Array[1, 3]
            )
            .Holds(cases: 4000, property: input =>
            {
                string text = input.Item2.Aggregate(input.Item1, (current, edit) =>
                    (int)(edit.Item1 * (current.Length - 4)) is var at
                        ? current.Remove(at, edit.Item2).Insert(at, $"{edit.Item3}")
                        : ""
                );

                Exception? error = Record.Exception(() => new RunPlan(SpecReader.Read(text)));

                Assert.True(error is null or SpecException, $"{text}\n{error}");
            });
    }

    [Fact]
    public async Task No_number_depends_on_the_locale()
    {
        static async Task<byte[][]> FilesAsync()
        {
            var plan = new RunPlan(SpecReader.Read("{observables: S0.5, alphaS: [0.004, 0.006, 0.008], events: 200}"));
            var results = new RunResults(
                plan.Spec,
                [.. plan.Points.Select(point => point.CreateComputer()(new EventRange(0, 200), default))],
                1.5,
                true
            );
            return await Task.WhenAll(
                ResultFolder
                    .Files(results)
                    .TakeWhile(file => !file.Path.StartsWith("plots/", StringComparison.Ordinal))
                    .Select(file => Written.BytesAsync(file.Write))
            );
        }

        byte[][] expected = await FilesAsync();
        var odd = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        (
            odd.NumberFormat.NumberDecimalSeparator,
            odd.NumberFormat.NumberGroupSeparator,
            odd.NumberFormat.NegativeSign
        ) = (",", ".", "~");
        CultureInfo.CurrentCulture = odd;

        Assert.Equal(expected, await FilesAsync());
    }

    [Theory]
    [MemberData(nameof(Examples))]
    public void An_examples_canonical_form_reads_back_and_fits_the_schema(string file)
    {
        RunSpec spec = SpecReader.Read(File.ReadAllBytes(Repository.PathOf($"examples/{file}")));

        Assert.Equal(spec.ToJson(), SpecReader.Read(spec.ToJson()).ToJson());
        Assert.True(Schema.Evaluate(spec.ToElement()).IsValid);
    }

    [Fact]
    public void The_schema_and_the_manual_know_what_the_reader_knows()
    {
        JsonElement schema = JsonElement.Parse(File.ReadAllText(Repository.PathOf("examples/spec.schema.json")));
        string manual = File.ReadAllText(Repository.PathOf("docs/spec.md"));
        string[] observables =
        [
            .. SpecReader.Read("kind: distributions").Observables!,
            "C",
            "rho",
            "major",
            "durham",
            DurhamResolution.Group,
            DeltaPsi.SpecName,
            .. SpinAngle.All.Select(angle => angle.Name),
            .. Collision
                .Instance.All.Concat(ProtonCollision.DrellYan.All)
                .Select(one => one.Name)
                .Except(Decay.Instance.All.Select(one => one.Name)),
        ];

        Assert.Equal(
            SpecReader.Fields.Append("$schema").Order(),
            schema.GetProperty("properties").EnumerateObject().Select(field => field.Name).Order()
        );
        Assert.Equal(
            observables,
            schema.GetProperty("$defs").GetProperty("observable").GetProperty("enum").Deserialize<string[]>()!
        );
        string[] showers = [.. ShowerModels.BuiltIn.Select(model => model.Name)];
        Assert.Equal(
            showers,
            schema.GetProperty("$defs").GetProperty("shower").GetProperty("enum").Deserialize<string[]>()!
        );
        Assert.All([.. SpecReader.Fields, .. observables, .. showers], name => Assert.Contains($"`{name}", manual));
        Assert.False(Schema.Evaluate(JsonElement.Parse("""{"events": 0}""")).IsValid);
    }
}
