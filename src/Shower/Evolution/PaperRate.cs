using static System.FormattableString;

namespace JetRecoil.Shower;

/// <summary>Accepts trials at a <see cref="PaperShower"/>'s rate, under the bounds that a survey has found.</summary>
internal sealed class PaperRate<T>
    where T : struct, IReal<T>
{
    /// <summary>Over the largest density of the survey. Deep in the Lund plane, a density hardly varies.</summary>
    private const double DeepMargin = 1.05;
    private const double Margin = 1.5;

    private readonly PaperCalls calls;
    private readonly Running running;
    private readonly double[] bounds;

    public PaperRate(PaperMap<T> map, ColourScheme colour, Running running)
    {
        this.running = running;
        calls = map.Calls;
        Map = map;
        Trials = new PaperTrials<T>(map, calls.Shower.Ordering);
        if (calls.Shower.Headroom is not (>= 1 and <= 1000))
        {
            throw calls.Shower.Fault(
                Invariant($"has the Headroom {calls.Shower.Headroom}, which is not from 1 to 1000")
            );
        }

        // The ratio of couplings is largest at the cutoff, or where μ has just come down to that.
        double BoundOf(Extremes found, double margin) =>
            Math.Max(found.Density * margin, 1)
            * calls.Shower.Headroom
            * ((double[])[0, -found.LnScaleShift, Math.Max(-found.LnScaleShift - Exponents.Ln2, 0)]).Max(lift =>
                running.Ratio(running.LnCutoff + lift, found.LnScaleShift)
            );
        var survey = RateSurvey.Of(calls.Shower, colour);
        bounds = Array.ConvertAll(
            Enum.GetValues<RateRegion>(),
            region => BoundOf(survey[region], region == RateRegion.Deep ? DeepMargin : Margin)
        );
        Headroom = bounds[(int)RateRegion.Middle] = bounds.Max();
    }

    public PaperMap<T> Map { get; }

    public PaperTrials<T> Trials { get; }

    /// <summary>Trials must come at this many times the soft rate.</summary>
    public double Headroom { get; }

    /// <summary>The veto algorithm's decision. If it is yes, the map's calls are left at the branching.</summary>
    /// <exception cref="BenchLimitException">The rate is over its bound.</exception>
    public bool Accepts(in Trial trial, in Azimuth azimuth, bool aim = false)
    {
        Trials.MoveTo(trial, azimuth, aim);
        double bound = bounds[(int)Trials.Region];
        double level = trial.Acceptance * Headroom;
        if (level >= bound)
        {
            return false;
        }

        double sum = 0;
        SplittingPoint? chosen = null;
        for (int channel = 0; channel < PaperTrials<T>.Channels; channel++)
        {
            double density = Trials.Show(channel);
            sum += density > 0 ? density * running.Ratio(trial.LnKt, calls.LnScaleShift()) : 0;
            chosen ??= level < sum ? calls.Splitting.Point : null;
            if (sum > bound)
            {
                throw calls.OverBound(sum, bound, "If there is none, raise Headroom.");
            }
        }

        if (chosen is not null)
        {
            calls.Splitting.Show(chosen.Value);
        }

        return chosen is not null;
    }

    /// <summary>Turns the accepted branching by a right angle, unless the shower does not emit there.</summary>
    public void TurnByQuarter()
    {
        SplittingPoint point = calls.Splitting.Point;
        FrameView turned = point.View with { Cos = -point.View.Sin, Sin = point.View.Cos };
        if (calls.Show(turned, point.MakesPair, point.Kt, point.Fraction) == 0)
        {
            calls.Splitting.Show(point);
        }
    }
}
