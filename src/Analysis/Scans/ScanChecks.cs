namespace JetRecoil.Analysis;

/// <summary>What can be said of a scan before it runs.</summary>
internal static class ScanChecks
{
    public const string NoSpin = "Without spin: true, a₂/a₀ is 0, and every shower fails the tests of spin.";

    /// <returns>The setting that puts the scan out of reach, and why; or null if it can be run.</returns>
    public static (string Field, string Cause)? Obstacle(ScanSettings scan)
    {
        const double LambdaAtPole = -1 / (2 * QcdConstants.Beta0);
        if (scan.Lambda <= LambdaAtPole)
        {
            return ("lambda", Invariant($"{scan.Lambda} lies beyond the Landau pole, at λ = {LambdaAtPole:0.0000}."));
        }

        if (scan.Observables.OfType<EventShape>().FirstOrDefault(shape => shape.Unfitness is not null) is { } unfit)
        {
            return ("observables", unfit.Unfitness!);
        }

        if (scan.IsOfSingletPt && SingletPtSpec.Obstacle(scan.Setup, scan.Lambda) is { } pole)
        {
            return ($"{SingletPt.SpecName}.lambda", pole);
        }

        foreach (ScanClass points in ScanClass.AllOf(scan))
        {
            if (points.Couplings.Select(points.Obstacle).FirstOrDefault(cause => cause is not null) is { } found)
            {
                return (points.CouplingField, found);
            }

            if (
                scan.Effort.Precision is not null
                && !scan.IsPaired
                && points.Couplings.Length < Extrapolation.FewestPoints
            )
            {
                return (
                    "precision",
                    Invariant(
                        $"is the error on δ(0), whose fit needs {Extrapolation.FewestPoints} or more values of {points.CouplingField}."
                    )
                );
            }
        }

        return null;
    }

    /// <summary>The references that rest on their authors' word alone.</summary>
    public static IEnumerable<string> Doubts(ScanSettings scan) =>
        from shape in scan.Observables.OfType<EventShape>()
        where shape.Doubt is not null
        select $"{shape.Name}: {shape.Doubt}";

    /// <summary>Settings that are allowed, but are likely to end in an inconclusive verdict, or to mislead.</summary>
    public static IEnumerable<string> Cautions(ScanSettings scan)
    {
        // With a given number of events, δ(0) is seldom known better than to 3/√N.
        double expectedError = Math.Min(
            scan.Tolerance,
            scan.Effort.Precision ?? 3 / Math.Sqrt(scan.Effort.Events!.Value)
        );
        IEnumerable<string> biased =
            from observable in scan.Observables
            from bias in scan.WindowBiases(observable)
            where bias.Size > expectedError
            group (observable.Name, Bias: bias) by bias.Cause into sameCause
            let worst = sameCause.MaxBy(found => found.Bias.Size)
            select $"{worst.Bias.Cause} can bias δ(0) of {worst.Name} by {VerdictRule.PerCent(worst.Bias.Size)}, "
                + $"which would make its verdict inconclusive. {worst.Bias.Remedy}";
        foreach (string caution in biased)
        {
            yield return caution;
        }

        string unmatched = string.Join(", ", scan.Observables.Where(scan.LacksSecondBranching).Select(one => one.Name));
        if (unmatched != "")
        {
            string size = VerdictRule.PerCent(KnownBiases.SecondBranchingOverAlphaS * scan.AlphaS.Max());
            yield return $"The weighted events of {unmatched} lack the second matched branching. "
                + $"At the largest α_s it would move Σ by up to {size}. δ(0) does not depend on it.";
        }

        if (scan.Observables.Any(each => scan.PrecisionOf(each.Name) >= scan.ToleranceOf(each.Name)))
        {
            yield return "A precision is not under the tolerance, so a correct shower may come out inconclusive.";
        }

        if (!scan.Setup.Spin && scan.Observables.Any(each => each is SpinAngle))
        {
            yield return NoSpin;
        }
    }
}
