using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;

namespace JetRecoil.Reports;

/// <summary>What an event at a collider has beside its final partons. It is reused, and belongs to one thread.</summary>
internal sealed class LabCollision(EventSample sample, Collider collider, AnalysedEvent analysed)
{
    private readonly DensitiesAtScale atCutoff = collider
        .Running(sample.Point.AlphaS, sample.Colour)
        .Densities(sample.Colour)
        .At(collider.LnCutoff);

    /// <summary>From the beam along +z, and from the other. They are not crossed.</summary>
    public LabParton[] Incoming { get; } = new LabParton[2];

    public LabParton Boson { get; private set; }

    /// <summary>None for a Higgs boson.</summary>
    public LabParton[] Leptons { get; } = new LabParton[sample.Lepton is null ? 0 : 2];

    /// <summary>The incoming flavours, their x, the cutoff, and their x f there, as both formats list them.</summary>
    public StringBuilder AppendDensities(StringBuilder text)
    {
        double X(int beam) => 2 * Incoming[beam].Energy / collider.SqrtS;
        double F(int beam) => X(beam) < 1 ? Elementary.Exp(atCutoff.LnOfLeg(Incoming[beam].PdgId, X(beam))) : 0;
        return text.Append(
            CultureInfo.InvariantCulture,
            $"{Incoming[0].PdgId} {Incoming[1].PdgId} {X(0)} {X(1)} {collider.Cutoff} {F(0):G6} {F(1):G6}"
        );
    }

    /// <summary>Takes the shower's last event. The incoming partons are given just the momentum that the rest has.</summary>
    public void Place(List<LabParton> final, bool hasMasses, ref RandomSource random)
    {
        analysed.Reload();
        (PartonEvent partons, LabFrame lab) = (analysed.Partons, analysed.Analysis.Lab);
        Boson = Of(sample.Boson, lab.Singlet, partons.Singlet.Mass);
        if (sample.Lepton is var (pdgId, mass))
        {
            (Leptons[0], Leptons[1]) = (Of(pdgId, lab.Lepton(-1, mass), mass), Of(-pdgId, lab.Lepton(1, mass), mass));
        }

        (double plus, double minus) = (lab.Singlet.Plus, lab.Singlet.Minus);
        for (int i = 2; i < partons.Count; i++)
        {
            LabMomentum p = lab.Partons[i - 2];
            (plus, minus) = (plus + p.Plus, minus + p.Minus);
            final.Add(
                Of(partons.PdgId(i), p, 0) with
                {
                    Colour = LabEvent.Line(partons.Colour(i)),
                    Anticolour = LabEvent.Line(partons.Anticolour(i)),
                }
            );
        }

        double room = collider.SqrtS - Math.Max(plus, minus);
        double added = hasMasses
            ? QuarkMasses.GiveAtCollider(CollectionsMarshal.AsSpan(final), partons, room, ref random)
            : 0;
        for (int beam = 0; beam < 2; beam++)
        {
            int leg = partons.Singlet.IsMirrored ? 1 - beam : beam;
            double energy = 0.5 * ((beam == 0 ? plus : minus) + added);
            Incoming[beam] = new(
                partons.IncomingFlavour(leg),
                LabEvent.Line(partons.Anticolour(leg)),
                LabEvent.Line(partons.Colour(leg)),
                new Vec3(0, 0, beam == 0 ? energy : -energy),
                energy
            );
        }
    }

    private static LabParton Of(int pdgId, in LabMomentum p, double mass) =>
        new(pdgId, 0, 0, p.Vector, p.Energy) { Mass = mass };
}
