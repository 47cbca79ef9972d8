namespace JetRecoil.Reports;

/// <summary>Words or a formula, as plain text and as LaTeX.</summary>
internal readonly record struct Phrase(string Text, string Tex)
{
    /// <summary>For a cell that has no value.</summary>
    public static Phrase None { get; } = Plain("–");

    public static Phrase AlphaS { get; } = Math("α_s", @"\alpha_s");

    public static Phrase Lambda { get; } = Math("λ", @"\lambda");

    public static Phrase operator +(Phrase left, Phrase right) => new(left.Text + right.Text, left.Tex + right.Tex);

    /// <summary>A string is always taken as text, never as LaTeX, since it may be a user's.</summary>
    public static implicit operator Phrase(string text) => Plain(text);

    public static Phrase Plain(string text)
    {
        string line = Accent.Compose(SpecProblem.Printable(text, text.Length));
        return new(line, TexEscape.Of(line));
    }

    /// <summary>For a user's name, which may have no space at which a line could end.</summary>
    public static Phrase Breakable(string text, int longestWord = 24)
    {
        string line = Plain(text).Text;
        return new(line, TexEscape.Breakable(line, longestWord));
    }

    public static Phrase Math(string text, string math) => new(text, $"${math}$");

    public static Phrase Observable(string name) =>
        ObservableSymbols.Of(name) is var (text, math) ? Math(text, math) : name;

    public static Phrase Join(string separator, IEnumerable<Phrase> parts) =>
        parts.DefaultIfEmpty("").Aggregate((left, right) => left + separator + right);
}
