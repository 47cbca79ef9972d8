namespace JetRecoil.Analysis;

/// <summary>One shower, one class of observables, one α_s.</summary>
internal sealed class ShowerPoint(ShowerModel model, PointClass pointClass, double alphaS)
    : Point(KeyOf(model, pointClass, alphaS), model.Cost * pointClass.ExpectedWork(alphaS))
{
    private readonly Lazy<ulong> stream = new(() => pointClass.Setup.StreamOf(KeyOf(model, pointClass, alphaS)));

    public string Shower => model.Name;

    /// <summary>With its own kernels, or with legs.</summary>
    public bool IsCostly => model.Cost > 1 || pointClass.Setup.Born.HasLegs;

    public PointClass Class => pointClass;

    public double AlphaS => alphaS;

    /// <summary>Whether a refusal of the shower is the point's result, so that the rest of a card goes on.</summary>
    public bool RecordsRefusal { get; init; }

    public override string[] Observables => [.. pointClass.Observables.Select(observable => observable.Name)];

    /// <summary>The cause that the first of a shower's refused points gives, or null.</summary>
    public static string? RefusalOf(string shower, IEnumerable<PointResult> results) =>
        results
            .FirstOrDefault(result =>
                result.IsRefusal && result.Key.StartsWith($"{shower}/", StringComparison.Ordinal)
            )
            ?.Document;

    public EventSampler CreateSampler()
    {
        try
        {
            return pointClass.Sampler(model, alphaS);
        }
        catch (InvalidOperationException error) when (model is PaperShower)
        {
            throw Failure($"{Key} failed on the events that bound its rate, before its own: ", error);
        }
    }

    public RandomSource RandomFor(long eventNumber) => new(stream.Value, eventNumber);

    public override ChunkComputer CreateComputer()
    {
        if (!RecordsRefusal)
        {
            return Computer();
        }

        ChunkComputer? compute = null;
        return (events, cancellation) =>
        {
            try
            {
                return (compute ??= Computer())(events, cancellation);
            }
            catch (RefusedShowerException refused)
            {
                // Its shower may be in the middle of an event.
                compute = null;
                return new(Key, events.Count(), ExactSum.Of(WorkOf(0)), []) { Document = refused.Cause };
            }
        };
    }

    public override PointResult Blank() =>
        pointClass.IdleSampler(model, alphaS) is { } idle
            ? Compute(idle, idle.Analyse(), default, CancellationToken.None)
            : base.Blank();

    public InvalidOperationException Failure(long number, Exception cause) =>
        Failure(Invariant($"Event {number} of {Key} (seed {pointClass.Setup.Seed}) failed: "), cause);

    private static string KeyOf(ShowerModel model, PointClass pointClass, double alphaS) =>
        Invariant($"{model.Name}/{pointClass.Name}{PointResult.AtCoupling}{alphaS}");

    private InvalidOperationException Failure(string place, Exception cause) =>
        (cause is BenchLimitException ? cause.Message : OrdinaryEvents.RoundingIn(cause, model)) is { } refusal
            ? new RefusedShowerException(refusal, place, cause)
            : new InvalidOperationException(place + cause.Message, cause);

    private ChunkComputer Computer()
    {
        EventSampler sampler = CreateSampler();
        AnalysedEvent analysed = sampler.Analyse();
        return (events, cancellation) => Compute(sampler, analysed, events, cancellation);
    }

    /// <summary>Rounding would pass for a wrong δ(0).</summary>
    private void RequirePrecision(long number)
    {
        double lnCutoff = pointClass.LnCutoff(alphaS);
        if (MapPrecision.LossOf(model, lnCutoff, () => OnEvent?.Invoke(number)) is { } loss)
        {
            throw new RefusedShowerException(
                loss.Cause,
                Invariant($"{Key} goes down to ln k_t = {lnCutoff:0}, where the shower cannot be trusted. ")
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

        IRecorder[] recorders = [.. pointClass.Recorders(model.Name, alphaS, sampler)];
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
            ExactSum.Of(work * pointClass.WorkFactor(alphaS) * model.Cost),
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
