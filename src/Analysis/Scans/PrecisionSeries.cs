namespace JetRecoil.Analysis;

/// <summary>
/// The points behind one δ(0), and the cheapest way to bring its error down. With c_i the influence of point i on δ(0),
/// v_i its variance per event and t_i its cost per event, the best event counts go as |c_i| √(v_i/t_i).
/// </summary>
/// <param name="points">The points that are fitted.</param>
/// <param name="reference">The point of a reference that they share, if it has an error.</param>
/// <param name="goal">The statistical error wanted.</param>
internal sealed class PrecisionSeries(PrecisionSeries.Source[] points, PrecisionSeries.Source? reference, double goal)
{
    /// <summary>The optimum uses three points and starves the rest. This share, spread over all, keeps χ² and the systematic meaningful.</summary>
    private const double SharedEvenly = 0.2;

    /// <summary>The variances are estimates, so the aim is a little lower than the goal, to save a round.</summary>
    private const double Aim = 0.985;

    private readonly Source[] sources = reference is null ? points : [.. points, reference];

    /// <summary>The work that this series alone would need.</summary>
    public double Difficulty =>
        Elementary.Square(sources.Sum(source => Math.Sqrt(source.Variance * source.Cost)) / goal);

    public double ErrorAt(long[] events) => Error([.. sources.Select(source => (double)events[source.Point])]);

    public bool IsMet(long[] events) => ErrorAt(events) <= goal;

    /// <summary>Raises <paramref name="events"/> until the goal is expected to be met, or every point is at its cap.</summary>
    public void Raise(long[] events, long[] caps)
    {
        double[] shape = BestShape();
        double[] Scaled(double lnScale) =>
            [
                .. sources.Select(
                    (source, i) =>
                        Math.Max(
                            events[source.Point],
                            Math.Min(Math.Ceiling(Elementary.Exp(lnScale) * shape[i]), caps[source.Point])
                        )
                ),
            ];

        (double low, double high) = (0, 70);
        for (int step = 0; step < 18; step++)
        {
            double middle = (low + high) / 2;
            (low, high) = Error(Scaled(middle)) > Aim * goal ? (middle, high) : (low, middle);
        }

        foreach ((Source source, double count) in sources.Zip(Scaled(high)))
        {
            events[source.Point] = (long)count;
        }
    }

    /// <summary>Events per unit of work. The influences depend on the counts, so the rule is iterated.</summary>
    private double[] BestShape()
    {
        double[] shape = [.. sources.Select(source => 1 / source.Cost)];
        for (int step = 0; step < 12; step++)
        {
            double[] influence = [.. Fit(shape).Influence, 1];
            double[] work =
            [
                .. sources.Select((source, i) => Math.Abs(influence[i]) * Math.Sqrt(source.Variance * source.Cost)),
            ];
            double total = work.Sum();
            shape =
            [
                .. sources.Select(
                    (source, i) => Math.Max(work[i] / total, SharedEvenly / sources.Length) / source.Cost
                ),
            ];
        }

        return shape;
    }

    private double Error(double[] events) =>
        Elementary.Hypot(
            Fit(events).InterceptError,
            reference is null ? 0 : Math.Sqrt(reference.Variance / events[^1])
        );

    private PolynomialFit Fit(double[] events) =>
        PolynomialFit.Through(
            [.. points.Select((point, i) => new FitPoint(point.X, 0, Math.Sqrt(point.Variance / events[i])))],
            Extrapolation.Degree(points.Length)
        );

    /// <summary>A point of the plan, by its index, with the variance of δ and the work, both per event.</summary>
    internal sealed record Source(int Point, double X, double Variance, double Cost);
}
