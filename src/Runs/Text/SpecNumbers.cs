using System.Globalization;
using System.Text.RegularExpressions;

namespace JetRecoil.Runs;

/// <summary>Reads numbers as people write them, whatever the machine's locale, and refuses those with two readings.</summary>
internal static partial class SpecNumbers
{
    public const string DecimalCommaAdvice = "Write decimals with a point, as in 0.42, and thousands as 1_000 or 1e3.";

    private const string SeveralAdvice =
        "For several, make one run for each. A field that takes a list needs it in [brackets].";

    /// <exception cref="FormatException">With a message for the user.</exception>
    public static double Real(string written) =>
        double.TryParse(Plain(written), NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
        && double.IsFinite(value)
            ? value
            : throw new FormatException($"{SpecProblem.Quote(written)} is not a finite number.");

    /// <summary>A decimal holds any count exactly; a double would round those over 2⁵³.</summary>
    /// <exception cref="FormatException">With a message for the user.</exception>
    public static decimal Whole(string written)
    {
        string plain = Plain(written);
        if (PointAsThousands().IsMatch(plain))
        {
            throw new FormatException(
                $"{SpecProblem.Quote(written)} is ambiguous: the point could group thousands. {DecimalCommaAdvice}"
            );
        }

        double rough = Real(written);
        if (Math.Abs(rough) > 1e27)
        {
            return rough > 0 ? decimal.MaxValue : decimal.MinValue;
        }

        return
            decimal.TryParse(plain, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal value)
            && decimal.IsInteger(value)
            && (value != 0 || rough == 0)
            ? value
            : throw new FormatException($"{SpecProblem.Quote(written)} is not a whole number.");
    }

    /// <summary>Any numbers at all make a likely list of seeds, even 7,123,456.</summary>
    /// <exception cref="FormatException">With a message for the user.</exception>
    public static decimal Seed(string written) =>
        ListOfAny().IsMatch(written.Trim()) ? throw OneOrSeveral(written) : Whole(written);

    /// <summary>In a YAML flow list, 0,0224 splits into the items 0 and 0224.</summary>
    public static bool IsSplitAtComma(string first, string second) =>
        Digits().IsMatch(Minus().Replace(first, "")) && LeadingZero().IsMatch(second);

    public static bool IsZero(string text) => Minus().Replace(text, "") == "0";

    public static bool IsDigits(string text) => Digits().IsMatch(text);

    private static string Plain(string written)
    {
        string text = Minus().Replace(written.Trim().Trim('“', '”', '‘', '’'), "-");
        text = Underscore().Replace(text, "");
        if (GroupedThousands().IsMatch(text))
        {
            return ListOfHundreds().IsMatch(text) ? throw OneOrSeveral(written) : DigitsOf(text);
        }

        return DigitsAroundComma().IsMatch(text)
            ? throw new FormatException(
                $"{SpecProblem.Quote(written)} is ambiguous: it may have a decimal comma, or be several numbers. "
                    + $"{DecimalCommaAdvice} {SeveralAdvice}"
            )
            : text;
    }

    private static string DigitsOf(string text) => string.Concat(text.Where(char.IsAsciiDigit));

    private static FormatException OneOrSeveral(string written) =>
        new(
            $"{SpecProblem.Quote(written)} is ambiguous: it may be one number or several. "
                + $"For one number, write {SpecProblem.Printable(DigitsOf(written))}. {SeveralAdvice}"
        );

    [GeneratedRegex("[-−–—‐‑‒﹣－]")]
    private static partial Regex Minus();

    [GeneratedRegex("(?<=[0-9])_(?=[0-9])")]
    private static partial Regex Underscore();

    // One comma could be a decimal comma; two or more cannot.
    [GeneratedRegex(@"^[1-9][0-9]{0,2}((,[0-9]{3}){2,}|([\s'’][0-9]{3})+)$")]
    private static partial Regex GroupedThousands();

    // No one lists a number with a leading zero, so 1,000,000 is no list.
    [GeneratedRegex(@"^[0-9]+([,\s][1-9][0-9]*)+$")]
    private static partial Regex ListOfAny();

    [GeneratedRegex(@"^[0-9]{3}([,\s][1-9][0-9]{2})+$")]
    private static partial Regex ListOfHundreds();

    [GeneratedRegex(@"^[1-9][0-9]{0,2}(\.[0-9]{3})+$")]
    private static partial Regex PointAsThousands();

    [GeneratedRegex("[0-9], ?[0-9]")]
    private static partial Regex DigitsAroundComma();

    [GeneratedRegex("^[0-9]+$")]
    private static partial Regex Digits();

    [GeneratedRegex("^0[0-9]+$")]
    private static partial Regex LeadingZero();
}
