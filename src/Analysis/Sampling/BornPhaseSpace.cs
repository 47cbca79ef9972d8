namespace JetRecoil.Analysis;

/// <summary>Where a shower emits from the Born event, on which z_l = k_t e^−η and z_m = k_t e^η.</summary>
/// <param name="Partition">The shower's.</param>
/// <param name="IsGlobal">A global map needs each z under 1. A local one needs their sum under 1.</param>
internal sealed record BornPhaseSpace(Partition Partition, bool IsGlobal)
{
    /// <summary>The edge closes at k_t = Q, or at Q/2.</summary>
    public double LnKtMax { get; } = IsGlobal ? 0 : -Elementary.Log(2);

    /// <summary>Rapidities between which the partition is as smooth as quadrature needs: its reach, halved down to 1 or less.</summary>
    public IEnumerable<double> Knots
    {
        get
        {
            for (double knot = Partition.Reach; knot > 0.5 || knot == Partition.Reach; knot /= 2)
            {
                yield return knot;
            }
        }
    }

    /// <exception cref="InvalidOperationException">A user's map has neither of the two edges.</exception>
    public static BornPhaseSpace Of(ShowerModel model) =>
        model is MapShower ? Probed(model) : new(model.Partition, model is GlobalShower);

    /// <summary>The largest |η|: −ln k_t, or acosh(1/2k_t) in a form that does not overflow.</summary>
    public double Edge(double lnKt) =>
        lnKt >= LnKtMax ? 0
        : IsGlobal ? -lnKt
        : Elementary.Log((1 + Math.Sqrt(1 - 4 * Elementary.Exp(2 * lnKt))) / 2) - lnKt;

    /// <summary>What lies over a run's window is integrated and never generated, so a wrong edge would go unseen.</summary>
    private static BornPhaseSpace Probed(ShowerModel model)
    {
        var builder = new EventBuilder<Narrow>(model);
        (double LnKt, double Eta, bool Taken)[] probes =
        [
            .. from z in (double[])[0.01, 0.3, 0.6, 0.9, 0.99]
            from other in (double[])[1e-40, 1e-6, 0.005, 0.2, 0.55]
            from side in (double[])[1, -1]
            from phi in (double[])[0.5, 2, 4.5]
            let lnKt = Elementary.Log(z * other) / 2
            let eta = side * Elementary.Log(z / other) / 2
            select (lnKt, eta, Takes(builder, lnKt, eta, phi)),
        ];
        bool Fits(BornPhaseSpace space) => probes.All(at => at.Taken == Math.Abs(at.Eta) < space.Edge(at.LnKt));
        BornPhaseSpace[] known = [new(model.Partition, IsGlobal: false), new(model.Partition, IsGlobal: true)];
        return known.FirstOrDefault(Fits)
            ?? throw model.Fault(
                "must take, from the Born event, all emissions with z_l + z_m < 1 and no others, or all with each z under 1"
            );
    }

    private static bool Takes(EventBuilder<Narrow> builder, double lnKt, double eta, double phi)
    {
        builder.StartBorn(BornProcess.QQ);
        var point = new DipolePoint<Narrow>(builder.Momenta, builder.Chain, 0, lnKt, eta, splitsAtColourEnd: eta > 0);
        (double cos, double sin) = Trigonometry.CosSin(phi);
        return builder.TryEmitGluon(new Emission<Narrow>(builder.Momenta, builder.Chain, point, new Azimuth(cos, sin)));
    }
}
