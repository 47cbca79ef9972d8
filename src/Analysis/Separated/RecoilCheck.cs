using static JetRecoil.Analysis.Flaw;

namespace JetRecoil.Analysis;

/// <summary>Compares the declusterings of an event before and after a branching. A branch counts with the new parton if it holds it.</summary>
internal static class RecoilCheck
{
    /// <summary>
    /// Maps differ in a hard splitting's angle by powers of 1 − z, which first matters beyond NLL. So its angle need only stay
    /// within this many e-folds, and <see cref="RateCheck"/> takes the Jacobian.
    /// </summary>
    private const double HardLeeway = 20;

    /// <summary>The branching is the event's last.</summary>
    public static Flaw? Of(WideBench bench, Probe probe, Fork[] before, Fork[] after)
    {
        int k = bench.Partons.Count - 1;
        Flaw? misplaced = Placement(bench, probe, after[k], k);
        return (misplaced is null ? null : LeftToBoost(bench, probe, k))
            ?? Recoil(before, after, k)?.WithRecoiler(bench, probe)
            ?? misplaced;
    }

    /// <summary>The earlier declustering that parton k has changed most, if by more than the tolerance.</summary>
    public static Flaw? Recoil(Fork[] before, Fork[] after, int k)
    {
        (double largest, int moved) = (0, 0);
        for (int parton = 2; parton < k; parton++)
        {
            double size = Change.Of(before[parton], after[parton], k).Size;
            (largest, moved) = size > largest ? (size, parton) : (largest, moved);
        }

        return IsOff(largest)
            ? new(
                SeparatedCheck.Recoil,
                Invariant($"Parton {k} moves parton {moved}: {Change.Of(before[moved], after[moved], k)}."),
                moved
            )
            {
                Size = largest,
            }
            : null;
    }

    private static Flaw WithRecoiler(this Flaw flaw, WideBench bench, Probe probe)
    {
        ulong recoiler = bench.Shower.Builder.Jet.Members.ToArray().Aggregate(0UL, (set, i) => set | (1UL << i));
        return recoiler == 0 || recoiler == probe.Jet || probe.Kind == ProbeKind.WideAngle
            ? flaw
            : flaw with
            {
                Finding =
                    $"{flaw.Finding} The new parton is radiated by {Named(probe.Jet)}, "
                    + $"but the near jet holds {Named(recoiler)}.",
            };
    }

    /// <summary>
    /// A boost may take what is of the size of k_t. A collinear parton's energy is far more, and must come from its own jet.
    /// A map may also rescale the whole event, which the boost undoes, so only an imbalance that shows is a flaw.
    /// </summary>
    private static Flaw? LeftToBoost(WideBench bench, Probe probe, int k)
    {
        Wide left = bench.Shower.Builder.Map.LeftToBoost;
        return probe.Kind == ProbeKind.Hard && IsOff((left / probe.JetEnergy).ToDouble())
            ? new(
                SeparatedCheck.Conservation,
                $"The map leaves {Shown((left / probe.Emission.Energy).ToDouble())} times the energy of "
                    + Invariant($"parton {k} to the boost. ")
                    + $"A collinear parton must get its energy from its parent, here {Named(probe.Jet)}."
            )
            : null;
    }

    private static Flaw? Placement(WideBench bench, Probe probe, Fork fork, int k)
    {
        Vec3<Wide> put = probe.Emission.OffsetFromNearEnd;
        Vec3<Wide> found = bench.Momenta.Separation(k, probe.Emission.Site.NearEnd);
        double energy = Wide.Log(bench.Momenta[k].Energy / probe.Emission.Energy);
        double angle = Fork.Stretch(put, found);
        bool collinear = probe.Kind != ProbeKind.WideAngle;
        double kept = (fork.Older.Energy / probe.JetEnergy).ToDouble();
        string? finding =
            collinear && fork.Older.Partons != probe.Jet
                ? $"is declustered from {Named(fork.Older.Partons)}, though it was put beside {Named(probe.Jet)}"
            : IsOff(energy) ? $"is not where it was put: its ln E is off by {Shown(energy)}"
            : (probe.Kind == ProbeKind.Hard ? !(Math.Abs(angle) < HardLeeway) : IsOff(angle))
                ? $"is not where it was put: its ln k_t is off by {Shown(angle)}, and its η by {Shown(-angle)}"
            : probe.Kind != ProbeKind.Hard && IsOff(Fork.Turn(put, found))
                ? $"is not where it was put: its azimuth is off by {Shown(Fork.Turn(put, found))}"
            : collinear && IsOff(kept - (1 - probe.Z))
                ? $"takes z = {Shown(probe.Z)} of {Named(probe.Jet)}, "
                    + $"but what is left differs from 1 − z by {Shown(kept - (1 - probe.Z))}"
            : null;
        return finding is null ? null : new(SeparatedCheck.Placement, Invariant($"Parton {k} {finding}."));
    }

    /// <summary>Of one declustering. <c>Regrouped</c> means that its branches hold other partons or flavours than before.</summary>
    private readonly record struct Change(bool Regrouped, double LnKt, double Eta, double Azimuth, double LnParent)
    {
        public double Size =>
            Regrouped || double.IsNaN(LnKt + Eta + Azimuth + LnParent)
                ? double.PositiveInfinity
                : Math.Sqrt(LnKt * LnKt + Eta * Eta + Azimuth * Azimuth + LnParent * LnParent);

        public static Change Of(in Fork before, in Fork after, int k)
        {
            bool Kept(Branch was, Branch now) =>
                (now.Partons & ~(1UL << k)) == was.Partons && now.Flavour == was.Flavour;
            if (!Kept(before.Older, after.Older) || !Kept(before.Newer, after.Newer))
            {
                return new(Regrouped: true, 0, 0, 0, 0);
            }

            // Nearly all forks are unchanged, and those are spared the logarithms.
            (Wide newer, Wide older) = (
                after.Newer.Energy / before.Newer.Energy,
                after.Older.Energy / before.Older.Energy
            );
            double shift2 = ((after.Chord - before.Chord).Norm2 / before.Chord.Norm2).ToDouble();
            if (
                shift2 + Elementary.Square(newer.ToDouble() - 1) + Elementary.Square(older.ToDouble() - 1)
                < 1e-4 * Tolerance * Tolerance
            )
            {
                return default;
            }

            double angle = Fork.Stretch(before.Chord, after.Chord);
            return new(false, Wide.Log(newer) + angle, -angle, Fork.Turn(before.Chord, after.Chord), Wide.Log(older));
        }

        public override string ToString()
        {
            (string Name, double Size)[] parts =
            [
                ("its ln k_t", LnKt),
                ("its η", Eta),
                ("its azimuth", Azimuth),
                ("its parent's ln E", LnParent),
            ];
            double least = Size / 1000;
            return Regrouped
                ? "it is now declustered from other partons"
                : string.Join(
                    ", ",
                    parts
                        .Where(part => IsOff(part.Size) || Math.Abs(part.Size) > least)
                        .Select(part => $"{part.Name} by {Shown(part.Size)}")
                );
        }
    }
}
