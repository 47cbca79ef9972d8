namespace JetRecoil.Analysis;

/// <summary>One shower, one class of observables, one α_s.</summary>
internal sealed class ShowerPoint(ShowerModel model, PointClass pointClass, double alphaS)
    : Point(KeyOf(model, pointClass, alphaS), pointClass.ExpectedWork(alphaS))
{
    private readonly Lazy<ulong> stream = new(() => pointClass.Setup.StreamOf(KeyOf(model, pointClass, alphaS)));

    public string Shower => model.Name;

    public PointClass Class => pointClass;

    public double AlphaS => alphaS;

    public override string[] Observables => [.. pointClass.Observables.Select(observable => observable.Name)];

    public EventSampler CreateSampler() => pointClass.Sampler(model, alphaS);

    public RandomSource RandomFor(long eventNumber) => new(stream.Value, eventNumber);

    public override ChunkComputer CreateComputer()
    {
        EventSampler sampler = CreateSampler();
        AnalysedEvent analysed = sampler.Analyse();
        return (events, cancellation) => Compute(sampler, analysed, events, cancellation);
    }

    public InvalidOperationException Failure(long number, Exception cause) =>
        new(
            Invariant($"Event {number} of {Key} (seed {pointClass.Setup.Seed}) failed: ")
                + OrdinaryEvents.Explain(cause, model),
            cause
        );

    private static string KeyOf(ShowerModel model, PointClass pointClass, double alphaS) =>
        Invariant($"{model.Name}/{pointClass.Name}/alphaS={alphaS}");

    /// <summary>Rounding would pass for a wrong δ(0).</summary>
    private void RequirePrecision(long number)
    {
        double lnCutoff = pointClass.LnCutoff(alphaS);
        if (MapPrecision.LossOf(model, lnCutoff, () => OnEvent?.Invoke(number)) is { } loss)
        {
            throw new InvalidOperationException(
                Invariant($"{Key} goes down to ln k_t = {lnCutoff:0}, where the shower cannot be trusted. {loss.Cause}")
            );
        }
    }

    private PointResult Compute(
        EventSampler sampler,
        AnalysedEvent analysed,
        EventRange events,
        CancellationToken cancellation
    )
    {
        if (events.Count() > 0)
        {
            RequirePrecision(events.First);
        }

        IRecorder[] recorders =
        [
            .. pointClass.Observables.Select(observable =>
                pointClass.Recorder(model.Name, observable, alphaS, sampler)
            ),
        ];
        long number = events.First;
        double work = 0;
        try
        {
            for (; number < events.End; number++)
            {
                cancellation.ThrowIfCancellationRequested();
                OnEvent?.Invoke(number);
                RandomSource random = RandomFor(number);
                Record(sampler.Generate(ref random), analysed, recorders);
                work += WorkOf(analysed.Partons.Count);
            }
        }
        catch (Exception error) when (!(error is OperationCanceledException && cancellation.IsCancellationRequested))
        {
            throw Failure(number, error);
        }

        return new PointResult(
            Key,
            events.Count(),
            ExactSum.Of(work * pointClass.WorkFactor(alphaS)),
            [.. recorders.SelectMany(recorder => recorder.Finish(events.Count()))]
        );
    }

    internal static void Record(double weight, AnalysedEvent analysed, IRecorder[] recorders)
    {
        if (!double.IsFinite(weight * weight))
        {
            throw new ArithmeticException(Invariant($"its weight is {weight}"));
        }

        if (weight != 0)
        {
            analysed.Reload();
            foreach (IRecorder recorder in recorders)
            {
                recorder.Record(analysed, weight);
            }
        }
    }
}
