namespace JetRecoil.Reports;

/// <summary>A tick mark. Only a major one has a label.</summary>
internal readonly record struct Tick(double At, Label? Label = null);

/// <summary>The range, title and ticks of an axis. It runs backwards if <see cref="High"/> is the smaller.</summary>
internal sealed class Axis
{
    /// <summary>Between labels, in a figure's units.</summary>
    private const float Gap = 12;

    /// <summary>A shorter decade has no room for minor ticks.</summary>
    private const float LongDecade = 24;

    /// <summary>A range that is empty, or beyond what can be drawn, is replaced by one that can.</summary>
    public Axis(double low, double high, Label? title = null)
    {
        double span = Math.Abs(high - low);
        (Low, High) =
            !double.IsFinite(span) ? (0, 1)
            : span > 1e-12 * Math.Abs(low) && span > 1e-300 ? (low, high)
            : (low - 1 - Math.Abs(low) / 2, low + 1 + Math.Abs(low) / 2);
        Title = title;
    }

    public double Low { get; }

    public double High { get; }

    public Label? Title { get; }

    /// <summary>Positions are log₁₀ of what the ticks say.</summary>
    public bool Logarithmic { get; init; }

    /// <summary>Ticks lie on whole numbers only.</summary>
    public bool Counts { get; init; }

    /// <summary>In place of round numbers.</summary>
    public Tick[]? Marks { get; init; }

    /// <summary>One that holds the values with their errors, and a margin.</summary>
    public static Axis Around(IEnumerable<Estimate> values, Label title)
    {
        double[] ends =
        [
            .. values
                .SelectMany(value => (double[])[value.Value - value.Error, value.Value + value.Error])
                .Where(double.IsFinite)
                .DefaultIfEmpty(),
        ];
        double margin = 0.1 * (ends.Max() - ends.Min());
        return new Axis(ends.Min() - margin, ends.Max() + margin, title);
    }

    /// <summary>As many as fit the length at ease; or closer, if that would leave a scale of one number.</summary>
    public Tick[] Ticks(float length, bool horizontal)
    {
        if (Marks is not null)
        {
            return Marks;
        }

        static Tick[] Major(Tick[] ticks) => Array.FindAll(ticks, tick => tick.Label is not null);
        float Extent(Tick tick) => horizontal ? tick.Label!.Width() : Typesetter.Small;
        bool Fit(Tick[] ticks, float gap) =>
            Major(ticks)
                .Zip(Major(ticks).Skip(1))
                .All(pair =>
                    length * (Share(pair.Second.At) - Share(pair.First.At))
                    >= (Extent(pair.First) + Extent(pair.Second)) / 2 + gap
                );
        IEnumerable<Tick[]> choices =
            !Logarithmic ? Round(Low, High)
            : Math.Floor(High) > Math.Ceiling(Low) ? Powers(length)
            : Round(Math.Pow(10, Low), Math.Pow(10, High))
                .Select(ticks => Array.ConvertAll(ticks, tick => tick with { At = Math.Log10(tick.At) }));
        choices =
            Logarithmic && High - Low > 0.8 && Math.Floor(High) <= Math.Ceiling(Low)
                ? choices.Prepend(WithinDecades())
                : choices;
        Tick[] easy = choices.First(ticks => Fit(ticks, Gap));
        return Major(easy).Length > 1 ? easy : choices.First(ticks => Fit(ticks, horizontal ? Gap / 2 : 0));
    }

    /// <summary>The position of a value. On a logarithmic axis, 0 lies under the panel.</summary>
    public double Place(double value) =>
        !Logarithmic ? value
        : value <= 0 ? Low - 1
        : Math.Log10(value);

    public Estimate Place(Estimate y) =>
        new(Place(y.Value), Logarithmic && y.Value > 0 ? y.Error / y.Value / Math.Log(10) : y.Error);

    /// <summary>How far along the axis a position lies, from 0 to 1.</summary>
    public float Share(double at) => (float)((at - Low) / (High - Low));

    /// <summary>1, 2, 5, 10, 20 and so on, from the least that gives no more than eight steps; each with its minor steps.</summary>
    private static IEnumerable<(double Step, int Parts)> Steps(double span) =>
        from power in Enumerable.Range((int)Math.Floor(Math.Log10(span)) - 1, 4)
        from digit in (int[])[1, 2, 5]
        let step = digit * Math.Pow(10, power)
        where 8 * step >= span
        select (step, digit == 2 ? 4 : 5);

    private static IEnumerable<long> Multiples(double step, double low, double high)
    {
        const double Rounding = 1e-9;
        for (long n = (long)Math.Ceiling(low / step - Rounding); n <= high / step + Rounding; n++)
        {
            yield return n;
        }
    }

    private IEnumerable<Tick[]> Round(double low, double high) =>
        from choice in Steps(Counts ? Math.Max(high - low, 8) : high - low)
        let parts = Counts && choice.Step <= 2 ? (int)choice.Step : choice.Parts
        let minor = choice.Step / parts
        select Multiples(minor, low, high)
            .Select(n => new Tick(n * minor, n % parts == 0 ? Number(n * minor, choice.Step) : null))
            .ToArray();

    private IEnumerable<Tick[]> Powers(float length)
    {
        double decade = length / (High - Low);
        IEnumerable<Tick> between =
            from power in Multiples(1, Low - 1, High)
            from digit in Enumerable.Range(2, 8)
            let at = power + Math.Log10(digit)
            where decade > LongDecade && at > Low && at < High
            select new Tick(at);
        return from choice in Steps(Math.Max(High - Low, 8))
               let step = (long)Math.Round(choice.Step)
               select Multiples(1, Low, High)
                   .Where(power => decade > 4 || power % step == 0)
                   .Select(power => new Tick(power, power % step == 0 ? Power(power) : null))
                   .Concat(between)
                   .ToArray();
    }

    private static Label Power(long power) =>
        power is 0 or 1 ? (Label)$"{Math.Pow(10, power)}" : (Label)$"10^[{power}]";

    /// <summary>With more digits than usual, if the ticks differ only there.</summary>
    private static Label Number(double at, double step) =>
        Math.Abs(at) < 1e5 * step ? (Label)$"{at}" : (Label)$"{at:G14}";

    /// <summary>Labels at 1, 2 and 5 of each decade, for an axis that holds under two powers of ten.</summary>
    private Tick[] WithinDecades() =>
        [
            .. from power in Multiples(1, Low - 1, High)
            from digit in Enumerable.Range(1, 9)
            let at = power + Math.Log10(digit)
            where at >= Low && at <= High
            select new Tick(at, digit is 1 or 2 or 5 ? (Label)$"{Math.Pow(10, at)}" : null),
        ];
}
