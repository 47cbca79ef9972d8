using CsCheck;

namespace JetRecoil.Tests;

public class SpinTests
{
    private static readonly Gen<ShowerModel> AnyShower = Gen.Int[0, ShowerModels.All.Count - 1]
        .Select(i => ShowerModels.All[i]);

    /// <summary>The second splitting is of the first one's gluon, and the third of any gluon then.</summary>
    [Fact]
    public void Three_nested_splittings_have_the_weight_of_their_helicity_amplitudes()
    {
        List<double> weights = [];
        Gen.Select(Gen.Int, AnyShower)
            .Holds(drawn =>
                weights.Add(AssertAmplitudes<Narrow>(drawn.Item1, drawn.Item2, splittings: 3, etaStep: 25))
            );

        Assert.InRange(weights.Max() - weights.Min(), 1, 3);
    }

    /// <summary>Splittings in both jets of H → gg are correlated through the Higgs.</summary>
    [Fact]
    public void So_have_six_anywhere_in_an_event_at_the_limit() =>
        Gen.Select(Gen.Int, AnyShower)
            .Holds(drawn => AssertAmplitudes<Wide>(drawn.Item1, drawn.Item2, splittings: 6, etaStep: 1e4), cases: 100);

    /// <summary>No ordered shower turns a jet by more than its own angle, so these gluons come out of order.</summary>
    [Theory]
    [InlineData("jet-recoil")]
    [InlineData("jet-antenna")]
    [InlineData("panglobal")]
    public void A_polarisation_turns_with_its_jet(string shower)
    {
        const int Gluon = 2;
        EventBuilder<Narrow> builder = Run.Born(BornProcess.QQ, ShowerModels.Named(shower), spin: true);
        builder.TryEmitGluon(Collinear(builder, 0, colourEnd: true, z: 0.6, eta: 20, phi: 1));
        foreach ((double kt, double phi) in ((double, double)[])[(0.25, 0.3), (0.08, 1.5), (0.03, 2.9)])
        {
            // The far end splits, which leaves the gluon's density matrix as it is.
            var point = new DipolePoint<Narrow>(
                builder.Momenta,
                builder.Chain,
                builder.Partons[Gluon].ColourDipole,
                Math.Log(kt),
                0.05,
                false
            );
            Assert.True(
                builder.TryEmitGluon(new(builder.Momenta, builder.Chain, point, new(Math.Cos(phi), Math.Sin(phi))))
            );
        }

        Vec3 direction = builder.Partons.Direction(Gluon);
        Vec3 first = builder.Partons.Separation(Gluon, 0).Unit();
        Emission<Narrow> last = Collinear(builder, Gluon, colourEnd: true, z: 0.5, eta: 40, phi: 0.7);
        double cos = first.Dot(last.OffsetFromNearEnd.ToVec3().Unit());

        Assert.InRange(Math.Acos(direction.Z), 0.15, 2);
        Assert.Equal(1 - 0.8 / 1.16 * (2 * cos * cos - 1), builder.Spin!.Weight(last, makesPair: true), 1e-7);
    }

    [Fact]
    public void A_soft_gluon_at_any_angle_is_polarised_along_its_dipoles_eikonal_current() =>
        Gen.Select(Gen.Int[0, 1], Gen.Double[-2, 2], Gen.Double[0, 7], Gen.Double[0, 7])
            .Holds(drawn =>
            {
                const int Soft = 3;
                (int dipole, double etaBar, double phi, double lastPhi) = drawn;
                EventBuilder<Narrow> builder = Run.Born(BornProcess.QQ, spin: true);
                PartonEvent partons = builder.Partons;
                builder.TryEmitGluon(builder.At(0, lnKt: -2, etaBar: 0.4, phi: 1));
                (int l, int m) = (builder.Chain[dipole].L.Parton, builder.Chain[dipole].M.Parton);
                builder.TryEmitGluon(builder.At(dipole, lnKt: -20, etaBar, phi));
                Emission<Narrow> last = Collinear(builder, Soft, colourEnd: true, z: 0.5, eta: 25, lastPhi);

                Vec3 Current(int end) => 1 / partons.Invariant(end, Soft) * partons.Momentum(end);
                double cos = (Current(l) - Current(m))
                    .Cross(partons.Direction(Soft))
                    .Unit()
                    .Dot(last.OffsetFromNearEnd.ToVec3().Cross(partons.Direction(Soft)).Unit());

                Assert.Equal(1 - (2 * cos * cos - 1), builder.Spin!.Weight(last, makesPair: true), 1e-6);
            });

    /// <summary>So the rate stays as it is at any angle, and a quarter turn is all that the shower needs.</summary>
    [Fact]
    public void Weights_at_right_angles_add_up_to_two()
    {
        int modulated = 0;
        Gen.Select(Gen.Int, AnyShower)
            .Holds(drawn =>
            {
                var nested = new NestedEvent(drawn.Item1, drawn.Item2, lnKtLowest: -12, emissions: 8, spin: true);
                EventBuilder<Narrow> builder = nested.Builder;
                for (int i = 0; i < 8; i++)
                {
                    (Emission<Narrow> emission, DipolePoint<Narrow> point, double phi) = nested.Propose();
                    var turned = new Emission<Narrow>(
                        builder.Momenta,
                        builder.Chain,
                        point,
                        new Azimuth(Math.Cos(phi), Math.Sin(phi)).QuarterTurn()
                    );
                    double weight = builder.Spin!.Weight(emission, makesPair: true);

                    Assert.InRange(weight, 0, 2);
                    Assert.Equal(2 - weight, builder.Spin.Weight(turned, makesPair: true), 1e-9);
                    modulated += Math.Abs(weight - 1) > 0.05 ? 1 : 0;
                    nested.Apply(emission);
                }
            });

        Assert.InRange(modulated, 100, 1600);
    }

    /// <summary>The first branching is never turned, so a changed event has four partons or more.</summary>
    [Fact]
    public void An_event_stays_as_it_is_until_an_azimuth_is_turned()
    {
        var settings = new ShowerSettings(BornProcess.QQ, ColourScheme.Segment, 0.118, -3.5);
        var plain = new DipoleShower(settings, ShowerModels.JetRecoil);
        var correlated = new DipoleShower(settings with { Spin = true }, ShowerModels.JetRecoil);
        int[] changed =
        [
            .. from number in Enumerable.Range(0, 5000)
            let before = plain.Generate(1, number)
            let after = correlated.Generate(1, number)
            where !before.Indices().Select(before.Momentum).SequenceEqual(after.Indices().Select(after.Momentum))
            select Math.Max(before.Count, after.Count),
        ];

        Assert.InRange(changed.Length, 50, 500);
        Assert.InRange(changed.Min(), 4, 5);
    }

    /// <summary>An emission that takes the share z of a parton, at the rapidity η from it.</summary>
    private static Emission<T> Collinear<T>(
        EventBuilder<T> builder,
        int parton,
        bool colourEnd,
        double z,
        double eta,
        double phi
    )
        where T : struct, IReal<T>
    {
        int dipole = colourEnd ? builder.Partons[parton].ColourDipole : builder.Partons[parton].AnticolourDipole;
        double etaBar =
            eta + T.Log(0.5 * builder.Momenta.Separation(parton, builder.Chain.End(dipole, !colourEnd).Parton).Norm);
        return builder.At(
            dipole,
            T.Log(2 * z * builder.Momenta[parton].Energy) - eta,
            colourEnd ? etaBar : -etaBar,
            phi
        );
    }

    /// <returns>The product of the azimuths' weights.</returns>
    private static double AssertAmplitudes<T>(int seed, ShowerModel model, int splittings, double etaStep)
        where T : struct, IReal<T>
    {
        var random = new Random(seed);
        bool gluons = random.Next(2) == 0;
        var builder = new EventBuilder<T>(model, spin: true);
        builder.StartBorn(gluons ? BornProcess.GG : BornProcess.QQ);
        HelicityTree[] born = [new(gluons), new(gluons)];
        List<HelicityTree> partons = [.. born];
        double weight = 1;
        for (int i = 1; i <= splittings; i++)
        {
            int[] choices =
            [
                .. builder
                    .Partons.Indices()
                    .Where(one => splittings > 3 || (one != 1 && (i == 1 || builder.Partons[one].IsGluon))),
            ];
            int parton = choices[random.Next(choices.Length)];
            int id = builder.Partons.PdgId(parton);
            bool makesPair = id == Parton.GluonId && i > 2 && random.Next(2) == 0;
            double z = 0.05 + 0.9 * random.NextDouble();
            bool colourEnd = id == Parton.GluonId ? random.Next(2) == 0 : id > 0;
            Emission<T> emission = Collinear(
                builder,
                parton,
                colourEnd,
                z,
                i * etaStep,
                2 * Math.PI * random.NextDouble()
            );
            weight *= builder.Spin!.Weight(emission, makesPair);
            Assert.True(makesPair ? builder.TrySplitGluon(emission, 1) : builder.TryEmitGluon(emission));

            // The azimuth is read from the momenta, about the jet's own direction.
            Vec3<T> chord = builder.Momenta.Separation(partons.Count, parton);
            double phi = Math.Atan2(chord.Y * builder.Partons.Direction(parton).Z, chord.X);
            (partons[parton], HelicityTree emitted) = partons[parton].Split(makesPair, z, phi);
            partons.Add(emitted);
        }

        Assert.Equal(HelicityTree.Correlation(born[0], born[1]), weight, 1e-7);
        return weight;
    }
}
