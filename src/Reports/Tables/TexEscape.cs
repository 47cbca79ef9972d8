using System.Text;

namespace JetRecoil.Reports;

/// <summary>Any text as LaTeX that pdflatex sets with no package, in its default font encoding and in T1.</summary>
internal static class TexEscape
{
    /// <summary>Beside ASCII letters and digits. LaTeX builds these accented letters itself, from UTF-8.</summary>
    private const string Harmless =
        " ()+,-./:;=@'?!ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜÝßàáâãäåæçèéêëìíîïñòóôõöøùúûüýÿ"
        + "ĂăĆćČčĎďĚěĞğİıŁłŃńŇňŐőŒœŘřŚśŞşŠšŢţŤťŮůŰűŸŹźŻżŽž";

    private static readonly Dictionary<int, string> Commands = Pairs(
            @"\ \textbackslash ~ \textasciitilde ^ \textasciicircum < \textless > \textgreater | \textbar "
                + @"# \# $ \ensuremath{\$} % \% & \& _ \_ { \{ } \} [ [ ] ] * * "" \ttfamily\symbol{34} ` \ttfamily\symbol{18} "
                + @"– \textendash — \textemdash ‘ ` ’ ' “ `` ” '' … \dots",
            command => $"{{{command}}}"
        )
        .Concat(
            Pairs(
                @"α \alpha β \beta γ \gamma δ \delta ε \varepsilon ζ \zeta η \eta θ \theta ι \iota κ \kappa λ \lambda "
                    + @"μ \mu µ \mu ν \nu ξ \xi ο o π \pi ρ \rho ς \varsigma σ \sigma τ \tau υ \upsilon φ \varphi χ \chi "
                    + @"ψ \psi ω \omega Γ \Gamma Δ \Delta Θ \Theta Λ \Lambda Ξ \Xi Π \Pi Σ \Sigma Υ \Upsilon Φ \Phi "
                    + @"Ψ \Psi Ω \Omega − - ± \pm × \times · \cdot → \to ≤ \le ≥ \ge ≈ \approx ∞ \infty √ \surd "
                    + @"½ \frac{1}{2} ° {}^\circ ⁺ {}^+ ⁻ {}^- ¹ {}^1 ² {}^2 ³ {}^3 ₛ {}_s ₜ {}_t "
                    + string.Join(' ', Enumerable.Range(0, 10).Select(n => Invariant($"{(char)('₀' + n)} {{}}_{n}"))),
                command => $@"\ensuremath{{{command}}}"
            )
        )
        .Concat(
            "ΑΒΕΖΗΙΚΜΝΟΡΤΧ".Zip("ABEZHIKMNOPTX", (greek, latin) => KeyValuePair.Create((int)greek, latin.ToString()))
        )
        .ToDictionary();

    /// <summary>A character that LaTeX's own fonts lack is shown by its code point, as [U+4E2D].</summary>
    public static string Of(string text)
    {
        const int Macron = 0x304;
        var tex = new StringBuilder();
        Rune previous = default;
        foreach (Rune rune in text.EnumerateRunes())
        {
            if (rune.Value == Macron && previous.IsAscii && Rune.IsLetter(previous))
            {
                tex.Insert(tex.Length - 1, @"\=");
            }
            else
            {
                // Two hyphens or apostrophes would join into a dash or a quotation mark.
                tex.Append(rune == previous && rune.Value is ('-' or '\'' or ',') ? "{}" : "").Append(Of(rune));
            }

            previous = rune;
        }

        return tex.ToString();
    }

    private static string Of(Rune rune) =>
        (rune.IsAscii && Rune.IsLetterOrDigit(rune)) || Harmless.Contains(rune.ToString(), StringComparison.Ordinal)
            ? rune.ToString()
            : Commands.GetValueOrDefault(rune.Value) ?? Invariant($"{{[U+{rune.Value:X4}]}}");

    private static IEnumerable<KeyValuePair<int, string>> Pairs(string list, Func<string, string> wrap) =>
        list.Split(' ').Chunk(2).Select(pair => KeyValuePair.Create((int)pair[0][0], wrap(pair[1])));
}
