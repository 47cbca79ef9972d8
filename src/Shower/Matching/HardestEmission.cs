namespace JetRecoil.Shower;

/// <summary>
/// Makes the matched first emission of an event with legs, as POWHEG does. It sets the three momenta itself, so it needs
/// nothing of the shower's map.
/// </summary>
internal sealed class HardestEmission<T> : MatchedBranching<HardBranching>
    where T : struct, IReal<T>
{
    private readonly EventBuilder<T> builder;
    private readonly HardestDensity density;

    public HardestEmission(
        DipoleShower<T> shower,
        HardestDensity density,
        double collinearCut,
        VariationWeights? weights
    )
        : base(pace => new HardestTrials<T>(shower, density, collinearCut, pace), weights)
    {
        builder = shower.Builder;
        this.density = density;
    }

    public override bool TryApply(in HardBranching branching, ref RandomSource random)
    {
        (double lnKt, RealEmission k, HardChannel channel) = branching;
        bool changes = channel is HardChannel.FirstChanges or HardChannel.SecondChanges;
        int leg = (changes ? channel == HardChannel.FirstChanges : k.Forward > 1) ? 0 : 1;
        ref Parton emitter = ref builder.Partons[leg];
        int flavour = Math.Abs(emitter.PdgId);
        bool atColourEnd = emitter.PdgId > 0;
        if (emitter.IsGluon && channel == HardChannel.Gluon)
        {
            atColourEnd = random.Uniform() < 0.5;
        }
        else if (emitter.IsGluon)
        {
            int quark = density.QuarkAt(lnKt, k, channel, random.Uniform());
            (flavour, atColourEnd) = (Math.Abs(quark), quark > 0);
            if (!changes)
            {
                builder.MakeQuarkLegs(quark);
                atColourEnd = emitter.PdgId > 0;
            }
        }

        (T energy, Vec3<T> offset) = Recoil(k, leg, Azimuth.Uniform(ref random));
        int dipole = atColourEnd ? emitter.ColourDipole : emitter.AnticolourDipole;
        builder.Record(
            new Emission<T>(builder.Momenta, builder.Chain, dipole, atColourEnd, energy, offset),
            changes ? flavour : 0
        );
        return true;
    }

    /// <summary>
    /// Moves the legs. A boost along the transverse direction e of k has brought the singlet to rest, and given them the
    /// directions (p_t e ± z)/m_t.
    /// </summary>
    /// <returns>The energy of k, and its offset from one leg.</returns>
    private (T Energy, Vec3<T> Offset) Recoil(in RealEmission k, int leg, Azimuth azimuth)
    {
        Momenta<T> momenta = builder.Momenta;
        (double pt, double mt) = (k.Pt, k.TransverseMass);
        var across = new Vec3(azimuth.Cos, azimuth.Sin, 0);
        var fall = new Vec3(0, 0, pt * pt / (mt * (1 + mt)));
        momenta[0].Energy *= mt * k.First;
        momenta[0].Offset += pt / mt * across - fall;
        momenta.Turned(0, pt / mt * across - fall);
        momenta[1].Energy *= mt * k.Second;
        momenta[1].Offset = new Vec3(0, 0, -2 / mt);
        momenta.Turned(1, pt / mt * across + fall);
        builder.Partons.Fractions[0] *= k.First;
        builder.Partons.Fractions[1] *= k.Second;

        double energyOverPt = 0.5 * mt * (k.Forward + 1 / k.Forward) + pt;
        var along = new Vec3(0, 0, leg == 0 ? -(mt / k.Forward + pt) : mt * k.Forward + pt);
        return (pt * energyOverPt, 1 / (mt * energyOverPt) * (across + along));
    }
}
