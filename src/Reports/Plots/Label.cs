using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;

namespace JetRecoil.Reports;

internal enum Script
{
    None,
    Sub,
    Super,
}

internal enum Accent
{
    None,
    Bar,
    Tilde,
}

/// <summary>One character of a label, with how it is set.</summary>
internal readonly record struct Letter(Rune Rune, Script Script, bool Italic, bool UnderRoot, bool Unbroken)
{
    public Accent Accent { get; init; }
}

/// <summary>
/// Text with mathematics, written as an interpolated string. Between dollars, letters are italic and no line breaks;
/// _[…], ^[…] and √[…] are scripts and roots; and a combining bar or tilde is an accent. Only the literal parts are
/// read so: a string in a hole stays plain text, whoever chose it.
/// </summary>
[InterpolatedStringHandler]
internal sealed class Label
{
    private const char Bar = '\u0304';
    private const char Tilde = '\u0303';

    private readonly List<Letter> letters;
    private Script script;
    private bool math;
    private bool underRoot;

    public Label(int literalLength, int formattedCount) => letters = new(literalLength + formattedCount);

    public Label(IEnumerable<Letter> letters) => this.letters = [.. letters];

    public IReadOnlyList<Letter> Letters => letters;

    public static Label Join(string separator, IEnumerable<Label> parts) =>
        parts.DefaultIfEmpty(new Label([])).Aggregate((before, next) => $"{before}{separator}{next}");

    /// <summary>The same, to be kept on one line.</summary>
    public Label Unbroken() => new(letters.Select(letter => letter with { Unbroken = true }));

    public void AppendLiteral(string markup)
    {
        for (int i = 0; i < markup.Length; i++)
        {
            switch (markup.AsSpan(i))
            {
                case ['$', ..]:
                    math = !math;
                    break;
                case ['_' or '^', '[', ..]:
                    script = markup[i++] == '_' ? Script.Sub : Script.Super;
                    break;
                case ['√', '[', ..]:
                    underRoot = true;
                    Add(new Rune(markup[i++]), italic: false);
                    break;
                case [']', ..] when script != Script.None:
                    script = Script.None;
                    break;
                case [']', ..] when underRoot:
                    underRoot = false;
                    break;
                case [Bar or Tilde, ..]:
                    letters[^1] = letters[^1] with { Accent = markup[i] == Bar ? Accent.Bar : Accent.Tilde };
                    break;
                default:
                    Add(new Rune(markup[i]), math && (char.IsAsciiLetter(markup[i]) || char.IsLower(markup[i])));
                    break;
            }
        }
    }

    public void AppendFormatted(string text)
    {
        foreach (Rune rune in text.EnumerateRunes())
        {
            // XML has no way to write control characters, or the last two of a plane.
            Add(Rune.IsControl(rune) || (rune.Value & 0xFFFE) == 0xFFFE ? new Rune(' ') : rune, italic: false);
        }
    }

    public void AppendFormatted(Label inner) =>
        letters.AddRange(inner.letters.Select(letter => letter with { Unbroken = letter.Unbroken || math }));

    /// <summary>Without a format, a number has six digits at most, and a power of ten if it is very small or large.</summary>
    public void AppendFormatted(double number, string? format = null)
    {
        if (format is null && double.IsFinite(number) && Math.Abs(number) is (> 0 and < 1e-4) or >= 1e6)
        {
            string[] parts = number.ToString("0.#####e0", CultureInfo.InvariantCulture).Split('e');
            string factor = parts[0] is "1" or "-1" ? parts[0][..^1] : $"{parts[0]}×";
            AppendFormatted((Label)$"{factor.Replace('-', '−')}10^[{parts[1].Replace('-', '−')}]");
            return;
        }

        AppendFormatted((number + 0.0).ToString(format ?? "G6", CultureInfo.InvariantCulture).Replace('-', '−'));
    }

    /// <summary>For a file's description, as in "√y_23" and "10^−6".</summary>
    public override string ToString() =>
        string.Concat(
            letters.Select(
                (letter, i) =>
                    (i > 0 && letters[i - 1].Script == letter.Script ? "" : Mark(letter.Script))
                    + letter.Rune
                    + Mark(letter.Accent)
            )
        );

    private static string Mark(Script script) =>
        script switch
        {
            Script.Sub => "_",
            Script.Super => "^",
            _ => "",
        };

    private static string Mark(Accent accent) =>
        accent switch
        {
            Accent.Bar => Bar.ToString(),
            Accent.Tilde => Tilde.ToString(),
            _ => "",
        };

    private void Add(Rune rune, bool italic) => letters.Add(new Letter(rune, script, italic, underRoot, math));
}
