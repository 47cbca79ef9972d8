namespace JetRecoil.Tests;

public class FourPartonDensityTests
{
    private const double QuarkColour = 8.0 / 9;

    private static readonly FourPartonDensity Full = new(ColourScheme.Segment);
    private static readonly FourPartonDensity Leading = new(ColourScheme.Leading);

    private static readonly Vec3 Quark = new(0.1, 0.2, 0.9),
        Gluon = new(-0.5, 0.3, -0.2),
        Antiquark = new(0.3, -0.4, -0.7);

    private static IEnumerable<FourPartons> Points(bool hasPair) =>
        Enumerable.Range(0, 40).Select(number =>
        {
            var random = new RandomSource(1, number);
            return FourPartonSpace.Uniform(ref random, hasPair);
        });

    [Fact]
    public void Two_gluons_have_the_square_of_their_Feynman_diagrams() =>
        Assert.All(Points(hasPair: false), p =>
            Check.Relative(FeynmanDiagrams.TwoGluons(p), Full.Of(p) + Full.Of(Swapped(p)), 1e-10)
        );

    [Fact]
    public void So_has_a_pair_of_another_flavour() =>
        Assert.All(Points(hasPair: true), p =>
            Check.Relative(5 * FeynmanDiagrams.FourQuarks(p, [1, 0, 0, 0]), QuarkColour * Leading.Of(p), 1e-10)
        );

    /// <summary>The product counts an event under each of its four labellings, and has no singlet terms.</summary>
    [Fact]
    public void So_have_identical_quarks() =>
        Assert.All(Points(hasPair: true), p =>
        {
            FourPartons[] labellings =
            [
                p,
                p with { Quark = p.Second, Second = p.Quark },
                p with { First = p.Antiquark, Antiquark = p.First },
                new(p.Second, p.Antiquark, p.Quark, p.First, HasPair: true),
            ];
            double identical = FeynmanDiagrams.FourQuarks(p, [1, 1, 1, 1]) - Singlet(p) - Singlet(labellings[2]);
            double others = 4 * labellings.Sum(one => FeynmanDiagrams.FourQuarks(one, [1, 0, 0, 0]));

            Check.Relative(identical + others, labellings.Sum(one => Full.Of(one)), 1e-10);
        });

    [Fact]
    public void A_photons_singlet_term_cancels_between_quark_and_antiquark() =>
        Assert.All(Points(hasPair: true).Take(5), p => Check.Relative(Singlet(p), -Singlet(Swapped(p)), 1e-8));

    /// <summary>Five flavours weigh it with ½(Σa)²/Σ(v² + a²) = 0.074. At y₃₄ = 0.01, the four-jet rate is 84.4 (α_s/2π)².</summary>
    [Fact]
    public void That_of_the_Z_would_lower_the_four_jet_rate_by_under_a_thousandth()
    {
        double mean = Points(hasPair: true).Average(p => p.Y34() > 0.01 ? Singlet(p, axial: true) : 0);

        Assert.InRange(0.074 * FourPartonSpace.Volume * mean / 84.4, -1e-3, -1e-4);
    }

    [Fact]
    public void A_soft_gluon_has_the_eikonal_factors_of_three_dipoles()
    {
        FourPartons p = FourPartonSpace.AtRest([Quark, 1e-7 * new Vec3(1, 0.5, 0.1), Gluon, Antiquark], hasPair: false);
        double Eikonal(PlainParton i, PlainParton j) =>
            i.InvariantWith(j) / (i.InvariantWith(p.First) * j.InvariantWith(p.First));
        double three = ThreePartonDensity(p.Quark, p.Second, p.Antiquark);
        double both = Eikonal(p.Quark, p.Second) + Eikonal(p.Second, p.Antiquark);

        Check.Relative(three * Eikonal(p.Quark, p.Second), Leading.Of(p), 1e-5, "leading");
        Check.Relative(
            QuarkColour * three * (both - Eikonal(p.Quark, p.Antiquark) / 9),
            Full.Of(p) + Full.Of(Swapped(p)),
            1e-5,
            "full"
        );
    }

    /// <summary>The angle is the smallest that the product meets. Opposite azimuths cancel the term that is linear in it.</summary>
    [Theory]
    [InlineData("q → qg", 0.3)]
    [InlineData("q → qg", 0.9)]
    [InlineData("g → gg", 0.2)]
    [InlineData("g → qq̄", 0.4)]
    public void Two_collinear_partons_have_their_splitting_function(string splitting, double z)
    {
        double angle = Math.Exp(SecondTrials<Narrow>.LowestLnKt);
        bool fromQuark = splitting == "q → qg";
        bool hasPair = splitting == "g → qq̄";
        Vec3 parent = fromQuark ? Quark : Gluon;
        Vec3 x = parent.Unit().AnyPerpendicular(), y = parent.Unit().Cross(x);
        FourPartons born = FourPartonSpace.AtRest([Quark, 1e-15 * x, Gluon, Antiquark], hasPair: false);
        double Kernel(Vec3 across)
        {
            (Vec3 k, Vec3 rest) = (z * parent + angle * across, (1 - z) * parent - angle * across);
            FourPartons p = FourPartonSpace.AtRest(
                fromQuark ? [rest, k, Gluon, Antiquark] : [Quark, k, rest, Antiquark],
                hasPair
            );
            double density = Full.Of(p) + (hasPair ? 0 : Full.Of(Swapped(p)));
            return 3 * density * p.First.InvariantWith(fromQuark ? p.Quark : p.Second)
                / (QuarkColour * ThreePartonDensity(born.Quark, born.Second, born.Antiquark));
        }

        double expected =
            fromQuark ? 4.0 / 3 * (1 + (1 - z) * (1 - z)) / z
            : hasPair ? 2.5 * (z * z + (1 - z) * (1 - z))
            : 6 * (z / (1 - z) + (1 - z) / z + z * (1 - z));
        Check.Relative(expected, ((Vec3[])[x, y, -x, -y]).Average(Kernel), 1e-5);
    }

    /// <summary>Rounding errors would change with the event's orientation.</summary>
    [Fact]
    public void The_density_keeps_four_digits_down_to_the_lowest_scale()
    {
        var settings = new ShowerSettings(BornProcess.QQ, ColourScheme.Segment, 0.002, SecondTrials<Narrow>.LowestLnKt);
        PlainParton Turned(PlainParton p)
        {
            Vec3 n = p.Direction.ToVec3(), axis = new Vec3(1, 2, 3).Unit();
            return p with { Direction = 2 * n.Dot(axis) * axis - n };
        }

        double[] changes =
        [
            .. from p in SecondOrder.Proposals(settings, pace: 700).Select(proposal => proposal.Partons)
            let turned = new FourPartons(
                Turned(p.Quark),
                Turned(p.First),
                Turned(p.Second),
                Turned(p.Antiquark),
                p.HasPair
            )
            select Math.Abs(Full.Of(turned) / Full.Of(p) - 1),
        ];

        Assert.InRange(changes.Length, 20_000, int.MaxValue);
        Assert.InRange(changes.Max(), 0, 1e-4);
    }

    /// <summary>The interference of the boson's couplings to the two lines.</summary>
    private static double Singlet(FourPartons p, bool axial = false) =>
        (FeynmanDiagrams.FourQuarks(p, [1, 1, 0, 0], axial) - FeynmanDiagrams.FourQuarks(p, [1, -1, 0, 0], axial)) / 2;

    private static FourPartons Swapped(FourPartons p) => p with { First = p.Second, Second = p.First };

    private static double ThreePartonDensity(PlainParton quark, PlainParton gluon, PlainParton antiquark) =>
        2 * (quark.Energy * quark.Energy + antiquark.Energy * antiquark.Energy)
        / (quark.InvariantWith(gluon) * antiquark.InvariantWith(gluon));
}
