using System.Globalization;

namespace JetRecoil.Reports;

/// <summary>Numbers as a paper prints them.</summary>
internal static class Rounded
{
    private const int ErrorDigits = 2,
        DigitsWithoutError = 4,
        MostDigits = 9;

    /// <summary>To at most this many significant digits.</summary>
    public static Phrase Number(double value, int digits = DigitsWithoutError, bool perCent = false)
    {
        double shown = perCent ? 100 * value : value;
        if (!double.IsFinite(shown))
        {
            return Phrase.None;
        }

        string[] parts = shown.ToString(Invariant($"G{digits}"), CultureInfo.InvariantCulture).Split('E');
        int power = parts is [_, var exponent] ? int.Parse(exponent, CultureInfo.InvariantCulture) : 0;
        return Typeset([shown == 0 ? "0" : parts[0]], power, perCent);
    }

    /// <summary>
    /// A value ± its errors, all to the second significant digit of the largest error. Errors that are all 0 are unknown,
    /// and are left out.
    /// </summary>
    public static Phrase WithErrors(double value, double[] errors, bool perCent = false)
    {
        double[] numbers = [.. errors.Prepend(value).Select(number => perCent ? 100 * number : number)];
        if (!errors.Any(error => error > 0) || !numbers.All(double.IsFinite))
        {
            return Number(value, perCent: perCent);
        }

        int first = FirstDigit(numbers.Max(Math.Abs), MostDigits),
            last = Math.Max(FirstDigit(numbers[1..].Max(), ErrorDigits) - ErrorDigits, first - MostDigits) + 1;
        int power = first < -4 || first > 5 || last > 1 ? first : 0;
        string format = Invariant($"F{Math.Max(power - last, 0)}");
        string Digits(double number)
        {
            // Adding 0 turns −0 into 0.
            double steps = Math.Round(number / Math.Pow(10, last)) + 0.0;
            return (steps * Math.Pow(10, last - power)).ToString(format, CultureInfo.InvariantCulture);
        }

        return Typeset([.. numbers.Select(Digits)], power, perCent);
    }

    /// <summary>The power of ten of the first digit, once the number is rounded to so many.</summary>
    private static int FirstDigit(double number, int digits) =>
        int.Parse(
            number.ToString(Invariant($"E{digits - 1}"), CultureInfo.InvariantCulture).Split('E')[1],
            CultureInfo.InvariantCulture
        );

    private static Phrase Typeset(string[] numbers, int power, bool perCent)
    {
        (string open, string close) = numbers.Length > 1 && (power != 0 || perCent) ? ("(", ")") : ("", "");
        string raised = string.Concat(Invariant($"{power}").Select(c => c == '-' ? '⁻' : "⁰¹²³⁴⁵⁶⁷⁸⁹"[c - '0']));
        string text = open + string.Join(" ± ", numbers).Replace('-', '−') + close,
            math = open + string.Join(@" \pm ", numbers) + close;
        return Phrase.Math(
            text + (power == 0 ? "" : $" × 10{raised}") + (perCent ? "%" : ""),
            math + (power == 0 ? "" : Invariant($@" \times 10^{{{power}}}")) + (perCent ? @"\%" : "")
        );
    }
}
