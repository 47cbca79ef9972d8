using MathNet.Numerics;

namespace JetRecoil.Analysis;

/// <summary>Bounds on what the windows and a finite coupling do to δ.</summary>
internal static class KnownBiases
{
    /// <summary>The relative change of Σ by a matched second branching, over α_s. The largest that was measured is 0.33.</summary>
    public const double SecondBranchingOverAlphaS = 0.6;

    /// <summary>The default window of a run at the limit keeps its bias under this.</summary>
    public const double Unnoticeable = 2e-5;

    /// <summary>
    /// A bound on ∫|matched − plain| dη̄/k_t, in units of the soft rate. In a decay it is at most 21 among the built-in showers.
    /// With legs it grows as their densities steepen, to 183 at x = 0.9.
    /// </summary>
    public static double UnmatchedOverKt(Born born) => born.HasLegs ? 25 / (1 - born.X) : 25;

    /// <summary>For the slice and the multiplicity, such a bias vanishes with α_s.</summary>
    public static IEnumerable<Bias> OfWindow(Observable observable, WindowSpec window, NllResummation nll)
    {
        if (observable is not (EventShape or DeltaPsi))
        {
            yield break;
        }

        // The emissions under the window would add R′ e^−below to a sum, and ln Σ moves R′ times as far. A maximum feels
        // only their recoil, which points anywhere and so enters squared. So does Δψ₁₂, against its lowest k_t.
        var shape = observable as EventShape;
        double slope = nll.RadiatorSlope(shape?.Beta ?? 0);
        ComputedFactor? computed = shape?.Computed(slope);
        int power = shape is null || (computed?.LnF ?? shape.LnMultipleEmissionFactor(slope)) == 0 ? 2 : 1;
        double depth = window.Below + (shape is null ? Elementary.Log(DeltaPsi.LowestKt) : 0);
        yield return new Bias(
            computed?.ShareUnder(depth) ?? slope * slope * Elementary.Exp(-power * depth),
            Invariant($"The window, with below = {window.Below},"),
            "Raise window.below."
        );

        // A wrong recoil can take an emission back under the cut, but each helper must be taken back in turn. This lies
        // over what local recoil gives, by a factor of two or more. Where g(φ) is small, an emission over the window passes
        // with no help.
        yield return new Bias(
            0.15 * slope * Elementary.Exp(-window.Above * (3.5 + 2 * window.Above))
                + (shape?.ShareOver(slope, window.Above) ?? 0),
            Invariant($"The window, with above = {window.Above},"),
            shape is SingletPt ? $"Raise {shape.Name}.above." : "Raise window.above."
        );
    }

    /// <summary>What the reference's own equations lose with the soft splittings, which change flavours and polarisations.</summary>
    public static IEnumerable<Bias> OfSoftCut(Observable observable, WindowSpec window, Setup setup, double lambda)
    {
        if (observable is SpinAngle angle)
        {
            double RatioOver(double z) => new CollinearSpin(setup.Process, setup.Colour, lambda, z).Ratio(angle);
            yield return new Bias(
                Math.Abs(RatioOver(HardCollinearCut.SoftestZOf(window)) - RatioOver(0)),
                Invariant($"The window, with below = {window.Below},"),
                "Raise window.below."
            );
        }

        if (observable is BeamHistory)
        {
            // A leg changes its flavour or its x in proportion to A, up to A of about 1 − x.
            yield return new Bias(
                10 * Elementary.Exp(BeamHistory.LnSoftest) / (1 - setup.Born.X),
                "Leaving out the softest emissions",
                "Ask for a coarser precision."
            );
        }
    }

    /// <summary>
    /// Weighted events are not matched inside the window, where the two densities differ by a power of k_t. This bounds
    /// the integral of that difference, from the window's largest k_t down.
    /// </summary>
    public static IEnumerable<Bias> OfMatching(Observable observable, CutSettings cut)
    {
        if (cut.Matching != MatchingScheme.None && observable is (EventShape or DeltaPsi))
        {
            double lnKt = LargestLnKt(observable, cut);
            yield return new Bias(
                UnmatchedOverKt(cut.Born) * cut.Coupling.SoftRate(lnKt) * Elementary.Exp(lnKt),
                "Matching, which weighted events lack inside the window,",
                "Lower alphaS, or leave matching out."
            );
        }
    }

    /// <summary>
    /// Whether an observable's weighted events reach up to where the second branching is matched, which they lack. That moves
    /// Σ at order α_s, and so leaves δ(0) alone.
    /// </summary>
    public static bool LacksSecondBranching(Observable observable, CutSettings cut) =>
        cut.Matching == MatchingScheme.FourPartons
        && observable is (EventShape or DeltaPsi)
        && LargestLnKt(observable, cut) > SecondTrials<Narrow>.LowestLnKt;

    /// <summary>The depth of a window whose bias no run at the limit will notice.</summary>
    public static double DeepEnough(NllResummation nll) =>
        Math.Ceiling(Elementary.Log(Elementary.Square(nll.RadiatorSlope(0)) / Unnoticeable));

    /// <summary>
    /// The terms of order α_s in δ. The largest comes from R′ changing over the emissions that add up: it is R″ m/2, with
    /// m = (ψ(1 + R′) + γ_E)² + π²/6 − ψ′(1 + R′). One more R″ stands for all the others.
    /// </summary>
    public static double OrderAlphaS(Observable observable, double alphaS, NllResummation nll)
    {
        if (observable is SpinAngle)
        {
            // Two splittings lie within an e-fold in angle with a chance of about 1/|L| + α_s(e^L). This lies over the
            // deviations measured at α_s = 0.01 to 0.04, for λ from −0.1 to −0.6.
            return alphaS / (1 + 2 * QcdConstants.Beta0 * nll.Lambda) * (1 - 1 / nll.Lambda);
        }

        if (observable is BeamHistory)
        {
            // The same few e-folds, as a share of the whole evolution.
            return alphaS * nll.OrderAlphaSOfLegs(beta: 0, alphaS) * (1 - 0.2 / nll.Lambda);
        }

        double beta = (observable as EventShape)?.Beta ?? 0;
        double slope = nll.RadiatorSlope(beta);

        // ψ′(1 + R′) > 1/(1 + R′), so this is a bound on m.
        double moment =
            Elementary.Square(Gamma.Digamma(1 + slope) + Constants.EulerMascheroni)
            + Math.PI * Math.PI / 6
            - 1 / (1 + slope);

        // The two emissions of Δψ₁₂ lie within two units of rapidity, where they are correlated, with a chance of 2/|L|.
        double nearby = observable is DeltaPsi ? 2 / -nll.Lambda : 0;
        return alphaS * nll.RadiatorCurvature(beta) * (1 + moment / 2)
            + alphaS * (nearby + nll.OrderAlphaSOfLegs(beta, alphaS));
    }

    /// <summary>
    /// What a polynomial fit misses. Corrections exponentiate, so at a distance t from the limit in ln(1 + δ), the first
    /// term that a fit of degree n lacks is t^(n+1)/(n+1)!. The fit's own weights carry it to δ(0).
    /// </summary>
    public static Bias OfExtrapolation(Extrapolation fit)
    {
        double[] coefficients = fit.Central.Coefficients;
        double Missed(FitPoint point) =>
            Elementary.Power(
                Elementary.Log((1 + PolynomialFit.Evaluate(coefficients, point.X)) / (1 + fit.Delta0)),
                coefficients.Length
            ) / Enumerable.Range(1, coefficients.Length).Aggregate((a, b) => a * b);
        double size = Math.Abs(
            (1 + fit.Delta0) * fit.Points.Select(Missed).Zip(fit.Central.Influence, (a, b) => a * b).Sum()
        );
        return new Bias(
            double.IsFinite(size) ? size : double.PositiveInfinity,
            "The points are too far from the limit, which",
            VerdictRule.SmallerCouplings
        );
    }

    private static double LargestLnKt(Observable observable, CutSettings cut) =>
        Math.Min((cut.LnCut + cut.Window.Above) / (1 + ((observable as EventShape)?.Beta ?? 0)), 0);
}
