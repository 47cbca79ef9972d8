namespace JetRecoil.Analysis;

/// <summary>A part of a card that goes on without the showers which one of its points has refused. Their points stay as they are.</summary>
/// <param name="card">With all its showers.</param>
/// <param name="partOf">Plans the part.</param>
internal sealed class WithoutRefused(CardSettings card, Func<CardSettings, IPlan> partOf) : IPlan
{
    private readonly IPlan whole = partOf(card);

    public IReadOnlyList<Point> Points => whole.Points;

    public Outlook Expect() => whole.Expect();

    public Round NextRound(IReadOnlyList<PointResult> results)
    {
        // A given number of events holds for every point, and the readers of results check that.
        if (card.Common.Effort.Events is not null)
        {
            return whole.NextRound(results);
        }

        (IPlan plan, int[] kept) = Remaining(results);
        Round round = plan.NextRound([.. kept.Select(i => results[i])]);
        long[] Placed(long[] ofKept) =>
            [.. results.Select((result, i) => kept.IndexOf(i) is >= 0 and int at ? ofKept[at] : result.Events)];
        return new(Placed(round.Targets), Placed(round.Forecast));
    }

    public Findings Find(IReadOnlyList<PointResult> results, bool complete)
    {
        (IPlan plan, int[] kept) = Remaining(results);
        return plan.Find([.. kept.Select(i => results[i])], complete);
    }

    /// <summary>The plan of the other showers, and where its points lie in the whole.</summary>
    private (IPlan Plan, int[] Kept) Remaining(IReadOnlyList<PointResult> results)
    {
        ShowerModel[] showers = card.Common.Showers;
        ShowerModel[] rest = [.. showers.Where(model => ShowerPoint.RefusalOf(model.Name, results) is null)];
        IPlan plan =
            rest.Length == showers.Length ? whole
            : rest is [] ? new FixedPlan([], events: 0)
            : partOf(card with { Common = card.Common with { Showers = rest } });
        string[] keys = [.. Points.Select(point => point.Key)];
        return (plan, [.. plan.Points.Select(point => keys.IndexOf(point.Key))]);
    }
}
