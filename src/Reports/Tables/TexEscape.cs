using System.Text;
using System.Text.RegularExpressions;

namespace JetRecoil.Reports;

/// <summary>Any text as LaTeX that pdflatex sets with no package, in its default font encoding and in T1.</summary>
internal static partial class TexEscape
{
    public const string CodePoint = "[U+";

    /// <summary>No alphabet stacks more, and TeX can nest only so many groups.</summary>
    private const int MostAccents = 2;

    /// <summary>A place where TeX breaks a line if it finds no space or hyphen, and the most characters between two.</summary>
    private const string Break = @"{\penalty500}";
    private const int LongestPiece = 4;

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
    public static string Of(string text) => string.Concat(Letters(text));

    /// <summary>The same, but a word whose LaTeX is longer than this can be broken across lines.</summary>
    public static string Breakable(string text, int longestWord) =>
        string.Concat(AfterWord().Split(text).Select(word => Of(word).Length > longestWord ? Broken(word) : Of(word)));

    private static string Broken(string word)
    {
        List<string> pieces = [];
        foreach (string letter in Letters(word))
        {
            if (pieces is [.., var last] && (letter == " " || last.Length + letter.Length <= LongestPiece))
            {
                pieces[^1] += letter;
            }
            else
            {
                pieces.Add(letter);
            }
        }

        return string.Join(Break, pieces);
    }

    /// <summary>Each with its accents.</summary>
    private static List<string> Letters(string text)
    {
        List<string> letters = [];
        Rune previous = default;
        int roomForAccents = 0;
        foreach (Rune rune in text.EnumerateRunes())
        {
            if (roomForAccents-- > 0 && Accent.Of(rune) is { } accent)
            {
                letters[^1] = accent.On(letters[^1]);
            }
            else
            {
                // Two hyphens or apostrophes would join into a dash or a quotation mark.
                letters.Add((rune == previous && rune.Value is ('-' or '\'' or ',') ? "{}" : "") + Of(rune));
                roomForAccents = Rune.IsLetter(rune) ? MostAccents : 0;
            }

            previous = rune;
        }

        return letters;
    }

    private static string Of(Rune rune) =>
        (rune.IsAscii && Rune.IsLetterOrDigit(rune)) || Harmless.Contains(rune.ToString(), StringComparison.Ordinal)
            ? rune.ToString()
        : Accent.Split(rune) is var (letter, accent) ? accent.On(Of(new Rune(letter)))
        : Commands.GetValueOrDefault(rune.Value) ?? Invariant($"{{{CodePoint}{rune.Value:X4}]}}");

    [GeneratedRegex("(?<=[ -])(?!-)")]
    private static partial Regex AfterWord();

    private static IEnumerable<KeyValuePair<int, string>> Pairs(string list, Func<string, string> wrap) =>
        list.Split(' ').Chunk(2).Select(pair => KeyValuePair.Create((int)pair[0][0], wrap(pair[1])));
}
