namespace JetRecoil.Tests;

public class LeptonPairTests
{
    private const double Tiny = 1e-7;

    /// <summary>At 80 GeV the interference of γ* and Z gives a large asymmetry.</summary>
    [Theory]
    [InlineData(0, -0.5, 0.4)]
    [InlineData(1, -0.2, -0.7)]
    [InlineData(2, 0.3, -0.5)]
    public void The_leptons_have_the_angles_of_the_Feynman_diagrams(int channel, double lnPt, double eta)
    {
        var collisions = new Collisions(BornProcess.DrellYan, Tiny, masses: (79, 81));
        var random = new RandomSource(1, 0);
        collisions.DrawBorn(ref random);
        PartonEvent partons = collisions.Partons;
        Electroweak couplings = Electroweak.Of(partons.IncomingFlavour(0), partons.Singlet.Mass);
        collisions.Hardest.TryApply(new(lnPt + partons.LnQ, new(lnPt, eta), (HardChannel)channel), ref random);
        PlainParton With(Func<int, bool> id) =>
            partons
                .Indices()
                .Where(i => id(partons.PdgId(i)))
                .Select(i => new PlainParton(partons.Energy(i), partons.Direction(i)))
                .Single();

        // These twelve directions integrate any polynomial up to the fifth degree.
        double golden = (1 + Math.Sqrt(5)) / 2;
        (Vec3 Direction, double Weight)[] exact =
        [
            .. from a in (double[])[-1, 1]
            from b in (double[])[-golden, golden]
            from corner in (Vec3[])[new(0, a, b), new(a, b, 0), new(b, 0, a)]
            let n = corner.Unit()
            select (
                n,
                FeynmanDiagrams.GluonAndLeptons(
                    With(id => id is > 0 and < 6),
                    With(id => id < 0),
                    With(id => id == 21),
                    n,
                    couplings
                )
            ),
        ];
        Vec3[] drawn = new Vec3[200_000];
        foreach (ref Vec3 lepton in drawn.AsSpan())
        {
            lepton = LeptonPair.Draw(collisions.Shower.Momenta, ref random);
        }

        Vec3[] axes =
        [
            partons.Direction(0),
            partons.Direction(1),
            partons.Direction(2),
            partons.Direction(0).Cross(partons.Direction(1)).Unit(),
        ];
        Assert.All(from axis in axes from power in (int[])[1, 2] select (axis, power), moment =>
        {
            double Of(Vec3 n) => Math.Pow(n.Dot(moment.axis), moment.power);
            var mean = new RunningMean();
            Array.ForEach(drawn, n => mean.Add(Of(n)));
            Check.Agree(
                new(exact.Sum(one => one.Weight * Of(one.Direction)) / exact.Sum(one => one.Weight), 0),
                mean.Result,
                $"{moment}"
            );
        });
    }
}
