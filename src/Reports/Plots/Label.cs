using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;

namespace JetRecoil.Reports;

/// <summary>A script's value is the character that marks it, in markup and in plain text.</summary>
internal enum Script
{
    None,
    Sub = '_',
    Super = '^',
}

/// <summary>One character of a label, with how it is set. Its accent is a combining character, or empty.</summary>
internal sealed record Letter(string Text, Script Script, bool Italic, bool UnderRoot, bool Unbroken, string Accent);

/// <summary>
/// Text with mathematics, written as an interpolated string. Between dollars, letters are italic and no line breaks;
/// _[…], ^[…] and √[…] are scripts and roots; and a combining bar or tilde is an accent. Only the literal parts are
/// read so: a string in a hole stays plain text, whoever chose it.
/// </summary>
[InterpolatedStringHandler]
internal sealed class Label(IEnumerable<Letter> letters)
{
    public const string Bar = "\u0304";
    public const string Tilde = "\u0303";

    private Script script;
    private bool math;
    private bool underRoot;

    public Label(int literalLength, int formattedCount)
        : this([]) => Letters.Capacity = literalLength + formattedCount;

    public List<Letter> Letters { get; } = [.. letters];

    /// <summary>Parts that are null are left out.</summary>
    public static Label Join(string separator, params Label?[] parts) =>
        parts.OfType<Label>().DefaultIfEmpty(new([])).Aggregate((before, next) => $"{before}{separator}{next}");

    /// <summary>The same, if the condition holds. It serves for notes that apply only at times.</summary>
    public static Label? If(bool condition, Label label) => condition ? label : null;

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
                    script = (Script)markup[i++];
                    break;
                case ['√', '[', ..]:
                    underRoot = true;
                    Add(markup[i++].ToString(), italic: false);
                    break;
                case [']', ..] when script != Script.None:
                    script = Script.None;
                    break;
                case [']', ..] when underRoot:
                    underRoot = false;
                    break;
                case var rest when rest[..1] is Bar or Tilde:
                    Letters[^1] = Letters[^1] with { Accent = markup[i].ToString() };
                    break;
                default:
                    Add(markup[i].ToString(), math && (char.IsAsciiLetter(markup[i]) || char.IsLower(markup[i])));
                    break;
            }
        }
    }

    public void AppendFormatted(string text)
    {
        foreach (Rune rune in Accent.Compose(text).EnumerateRunes())
        {
            // XML has no way to write control characters, or the last two of a plane.
            Add(Rune.IsControl(rune) || (rune.Value & 0xFFFE) == 0xFFFE ? " " : rune.ToString(), italic: false);
        }
    }

    public void AppendFormatted(Label inner) =>
        Letters.AddRange(inner.Letters.Select(letter => letter with { Unbroken = letter.Unbroken || math }));

    /// <summary>Without a format, a number has six digits at most, and a power of ten if it is very small or large.</summary>
    public void AppendFormatted(double number, string? format = null)
    {
        string Printed(string form) => (number + 0.0).ToString(form, CultureInfo.InvariantCulture).Replace('-', '−');
        if (format is null && double.IsFinite(number) && Math.Abs(number) is (> 0 and < 1e-4) or >= 1e6)
        {
            string[] parts = Printed("0.#####e0").Split('e');
            AppendFormatted((Label)$"{(parts[0] is "1" or "−1" ? parts[0][..^1] : parts[0] + "×")}10^[{parts[1]}]");
            return;
        }

        AppendFormatted(Printed(format ?? "G6"));
    }

    /// <summary>For a file's description, as in "√y_23" and "10^−6".</summary>
    public override string ToString()
    {
        bool Opens(int i) => Letters[i].Script != Script.None && (i == 0 || Letters[i - 1].Script != Letters[i].Script);
        return string.Concat(Letters.Select((at, i) => (Opens(i) ? $"{(char)at.Script}" : "") + at.Text + at.Accent));
    }

    private void Add(string text, bool italic) => Letters.Add(new Letter(text, script, italic, underRoot, math, ""));
}
