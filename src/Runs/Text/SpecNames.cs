using System.Text;
using Fastenshtein;

namespace JetRecoil.Runs;

/// <summary>Matches names as people write them to the names in the contract.</summary>
internal static class SpecNames
{
    /// <summary>Keyed by <see cref="Fold"/>. An alias counts only where its target is one of the choices.</summary>
    private static readonly Dictionary<string, string> Aliases = new (string Name, string[] Others)[]
    {
        ("alphaS", ["α_s", "αₛ", "α"]),
        ("lambda", ["λ"]),
        ("xi", ["ξ"]),
        ("eta", ["η"]),
        ("phi", ["φ"]),
        ("log", ["logarithmic"]),
        ("limit", ["limits"]),
        ("report", ["report card", "card"]),
        ("distributions", ["distribution"]),
        ("lund-density", ["lund", "lund plane"]),
        ("colour", ["color"]),
        ("showers", ["shower"]),
        ("observables", ["observable"]),
        ("variations", ["variation", "scale variations"]),
        ("events", ["nevents"]),
        ("qq", ["qqbar", "qq̄", "Z->qq", "Z->qqbar", "Z->qq̄", "ee->qq", "ee->qqbar", "e+e- -> qq", "e+e- -> qqbar"]),
        ("gg", ["H->gg", "Hgg", "H2gg"]),
        ("leading", ["LC", "leading colour", "leading color"]),
        ("thrust", ["1-T", "tau", "τ"]),
        ("y23", ["sqrt(y23)", "√y23", "√y₂₃", "y₂₃"]),
        ("BT", ["total broadening"]),
        ("BW", ["wide broadening"]),
        ("C", ["C-parameter", "Cparam"]),
        ("rho", ["ρ", "rho_H", "ρ_H", "heavy jet mass", "HJM"]),
        ("FC0.5", ["FC1/2", "FC½"]),
        ("S0.5", ["S1/2", "S½"]),
        ("M0.5", ["M1/2", "M½"]),
        ("dpsi12", ["Δψ12", "Δψ₁₂", "Δψ", "delta psi 12", "delta psi", "dpsi"]),
        ("spin", ["spin correlations", "spin correlation"]),
        ("spin-qq", ["spin-qqbar", "spin-qq̄"]),
        ("multiplicity", ["N_subjet"]),
    }
        .SelectMany(entry => entry.Others.Select(other => (Key: Fold(other), entry.Name)))
        .ToDictionary();

    public static string? Match(string written, IEnumerable<string> choices)
    {
        string folded = Fold(written);
        string? alias = Aliases.GetValueOrDefault(folded);
        return choices.FirstOrDefault(choice => Fold(choice) == folded || choice == alias);
    }

    /// <summary>Whether two spellings would match the same choice.</summary>
    public static bool AreSame(string one, string other)
    {
        static string Plain(string name) => Fold(Aliases.GetValueOrDefault(Fold(name), name));
        return Plain(one) == Plain(other);
    }

    /// <summary>The nearest choice if there is a near one, and the whole list.</summary>
    public static string Suggest(string written, IReadOnlyCollection<string> choices)
    {
        string folded = Fold(SpecProblem.Printable(written));
        (string? nearest, int distance) = choices
            .Select(choice => (choice, Levenshtein.Distance(folded, Fold(choice))))
            .DefaultIfEmpty()
            .MinBy(pair => pair.Item2);
        string guess =
            nearest is not null && distance <= Math.Max(2, folded.Length / 3) && distance < folded.Length
                ? $"Did you mean '{nearest}'? "
                : "";
        return $"{guess}Known: {string.Join(", ", choices)}.";
    }

    /// <summary>Drops case, separators, TeX marks and typographic quotes.</summary>
    private static string Fold(string name)
    {
        var folded = new StringBuilder();
        foreach (
            char c in name.Where(c => !char.IsWhiteSpace(c) && !"_-−–—‑{}$\\“”‘’".Contains(c, StringComparison.Ordinal))
        )
        {
            folded.Append(c == '→' ? '>' : char.ToLowerInvariant(c));
        }

        return folded.ToString();
    }
}
