namespace JetRecoil.Reports;

/// <summary>A column as people read it, rounded.</summary>
internal sealed record ShownColumn(Phrase Heading, bool IsNumeric, Phrase[] Cells);

/// <summary>A column as programs read it, with every digit. A null is an empty cell.</summary>
internal sealed record DataColumn(string Key, object?[] Values);

/// <summary>A table of findings. <see cref="TableBuilder{T}"/> makes one, and <see cref="TableFiles"/> writes it.</summary>
/// <param name="Name">Of its files, without the extension.</param>
/// <param name="Title">What it holds, as sentences.</param>
/// <param name="Runs">Where its numbers come from. Several are called A, B and so on.</param>
/// <param name="Shown">For the terminal, Markdown and LaTeX.</param>
/// <param name="Data">For CSV.</param>
internal sealed record ResultTable(
    string Name,
    Phrase Title,
    IReadOnlyList<Provenance> Runs,
    IReadOnlyList<ShownColumn> Shown,
    IReadOnlyList<DataColumn> Data
)
{
    public static string InWords(MatchingScheme matching) =>
        matching switch
        {
            MatchingScheme.None => "no matching",
            MatchingScheme.Nlo => "NLO matching",
            _ => "matching to four partons",
        };

    /// <summary>Remarks to go under the table. LaTeX has them as comments.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    public int RowCount => Data[0].Values.Length;

    public IEnumerable<Phrase[]> Rows =>
        Enumerable.Range(0, RowCount).Select(row => Shown.Select(column => column.Cells[row]).ToArray());

    /// <summary>The title, and a sentence on each run.</summary>
    public Phrase Caption => Phrase.Join(" ", Runs.Select((run, i) => NameOf(i) + Describe(run)).Prepend(Title));

    public string NameOf(int run) => Runs.Count == 1 ? "Run" : $"Run {(char)('A' + run)}";

    private static Phrase Describe(Provenance run)
    {
        RunSpec spec = run.Spec;
        static Phrase? Setting(Phrase symbol, double? value, string unit = "") =>
            value is { } number ? symbol + " = " + Rounded.Number(number, digits: 15) + unit : (Phrase?)null;
        Phrase?[] parts =
        [
            spec.Process switch
            {
                BornProcess.QQ => Phrase.Math("qq̄", @"q\bar{q}"),
                BornProcess.GG => Phrase.Math("H → gg", @"H \to gg"),
                BornProcess.DrellYan => Phrase.Math("qq̄ → Z", @"q\bar{q} \to Z"),
                _ => Phrase.Math("gg → H", @"gg \to H"),
            },
            Words(spec.Pdf is { } pdf ? $"{pdf} densities" : null),
            Setting(Phrase.Math("√s", @"\sqrt{s}"), spec.SqrtS, " GeV"),
            Words(spec.Mass is var (least, most) ? Invariant($"masses from {least} to {most} GeV") : null),
            Setting($"{spec.Born?.Flavour.ToName()} at " + Phrase.Math("x", "x"), spec.Born?.X),
            Words(spec is { Kind: RunKind.FixedOrder, Separated: null } ? null : $"{spec.Colour.ToName()} colour"),
            Words(spec.Matching is { } matching ? InWords(matching) : null),
            Words(spec.Spin is null ? null : "spin correlations"),
            Setting(Phrase.Lambda, spec.LambdasOf() is [var lambda] ? lambda : null),
            Setting(Phrase.AlphaS, spec.AlphaS is [var alphaS] ? alphaS : null),
            Setting(Phrase.Math("Q", "Q"), spec.Mass is null ? spec.Energy : null, " GeV"),
            Setting("cutoff", spec.Cutoff, " GeV"),
            Setting(
                Phrase.Math("y_cut", @"y_{\mathrm{cut}}") + " of " + Phrase.Observable(Multiplicity.SpecName),
                spec.YCut
            ),
            Words(
                run.Seeds is { } seeds ? $"seeds {SeedList.Brief(seeds)}"
                : spec.Seed is { } seed ? Invariant($"seed {seed}")
                : null
            ),
            $"JetRecoil {run.Version}",
            Words(run.Physics is null ? null : $"physics version {run.Physics}"),
        ];
        return " “"
            + Phrase.Breakable(spec.Name)
            + "”: "
            + Phrase.Join(", ", parts.OfType<Phrase>())
            + (run.Partial ? ". Partial: the run has not completed." : ".");
    }

    public static string UnitOf(RunSpec spec) => spec.SqrtS is null ? "units of the energy" : "GeV";

    private static Phrase? Words(string? text) => text is null ? (Phrase?)null : Phrase.Plain(text);
}
