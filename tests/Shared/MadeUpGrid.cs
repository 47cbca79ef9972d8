using System.Text;
using JetRecoil.Shower;

namespace JetRecoil.Tests;

/// <summary>
/// An lhagrid1 file of made-up densities, with the traps of real ones: c and b vanish under their masses, s is negative at
/// large x, and one block has only two scales.
/// </summary>
internal static class MadeUpGrid
{
    public const string Name = "made-up";
    public const double CharmMass = 1.6;
    public const double BottomMass = 4.75;

    public static readonly int[] Flavours = [-5, -4, -3, -2, -1, 1, 2, 3, 4, 5, 21, 22];

    public static readonly double[] Fractions =
        [.. Binning.Logarithmic(1e-7, 0.1, 36), .. Binning.Linear(0.1, 1, 30).Skip(1)];

    public static readonly double[][] Scales =
        [[1, CharmMass], Binning.Logarithmic(CharmMass, BottomMass, 5), Binning.Logarithmic(BottomMass, 1e4, 14)];

    public static string Text { get; } = Of(F);

    public static GridFile File { get; } = new(Name, Encoding.ASCII.GetBytes(Text));

    public static Catalogue Catalogue { get; } = Holding(File);

    public static double F(int flavour, double x, double q)
    {
        double time = Elementary.Log(1 + Elementary.Log(q) / 1.6);
        double Shape(double rise, int fall) => Elementary.Pow(x, rise - 0.12 * time) * Elementary.Power(1 - x, fall);
        double Heavy(double mass) => 0.014 * Math.Max(Elementary.Log(q / mass), 0) / (1 + 0.2 * time) * Shape(-0.1, 6);
        return Math.Abs(flavour) switch
        {
            1 => 0.19 * Shape(-0.1, 6) + (flavour > 0 ? 3.06 * Shape(0.8 + 0.12 * time, 4) : 0),
            2 => 0.19 * Shape(-0.1, 7) + (flavour > 0 ? 5.11 * Shape(0.8 + 0.12 * time, 3) : 0),
            3 => 0.08 * Shape(-0.1, 6) * (1 - 2.5 * x),
            4 => 1.7 * Heavy(CharmMass),
            5 => 1.7 * Heavy(BottomMass),
            21 => 1.7 * Shape(-0.1, 5),
            _ => 0.01,
        };
    }

    public static string Of(Func<int, double, double, double> density)
    {
        static string Line(IEnumerable<double> numbers) =>
            string.Join(' ', numbers.Select(n => Invariant($"{n}"))) + "\n";
        var text = new StringBuilder("PdfType: central\nFormat: lhagrid1\n---\n");
        foreach (double[] scales in Scales)
        {
            text.Append(Line(Fractions)).Append(Line(scales)).Append(Line(Flavours.Select(id => (double)id)));
            text.AppendJoin(
                "",
                from x in Fractions
                from q in scales
                select Line(Flavours.Select(id => density(id, x, q)))
            );
            text.Append("---\n");
        }

        return text.ToString();
    }

    public static Catalogue Holding(GridFile file)
    {
        var grids = new GridSet();
        grids.Add(file);
        return Catalogue.BuiltIn with { Grids = grids };
    }

    private static string Invariant(FormattableString text) => FormattableString.Invariant(text);
}
