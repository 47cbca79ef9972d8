namespace JetRecoil.Reports;

/// <summary>What is compared of a run: what every release's folder holds.</summary>
internal sealed record Comparand(RunSummary Summary, IReadOnlyList<BinRow> Bins)
{
    public static Comparand Of(RunResults results, RunSummary? summary = null) =>
        new(summary ?? results.Summarise(), [.. BinRow.Of(results.Histograms, results.Spec)]);
}

/// <summary>Finds what two runs have in common, and sets it side by side.</summary>
internal static class RunComparer
{
    public static RunComparison Compare(Comparand first, Comparand second)
    {
        var a = Provenance.Of(first.Summary);
        var b = Provenance.Of(second.Summary);
        bool SharesUnit(string observable) =>
            ObservableSymbols.IsInGeV(observable, a.Spec.SqrtS is not null)
            == ObservableSymbols.IsInGeV(observable, b.Spec.SqrtS is not null);
        ComparedValue[] values =
        [
            .. from pair in Pairs(ValuesOf(first.Summary, a.Spec), ValuesOf(second.Summary, b.Spec))
            let topic = pair.A.Topic
            where SharesUnit(topic.Observable)
            select new ComparedValue(
                topic.Quantity,
                topic.Observable,
                pair.A.Series,
                pair.B.Series,
                pair.A.Value,
                pair.B.Value
            ),
        ];
        ComparedHistogram[] histograms =
        [
            .. Pairs(HistogramsOf(first.Bins, a.Spec), HistogramsOf(second.Bins, b.Spec))
                .Select(pair => CommonBins.Of(pair.A.Series, pair.A.Value, pair.B.Series, pair.B.Value))
                .OfType<ComparedHistogram>()
                .Where(histogram => SharesUnit(histogram.Observable)),
        ];
        return new(
            new(a),
            new(b),
            SpecDifference.Between(a.Spec, b.Spec),
            values,
            histograms,
            [.. Warnings(a, b, values, histograms).OfType<string>()]
        );
    }

    private static string?[] Warnings(
        Provenance a,
        Provenance b,
        ComparedValue[] values,
        ComparedHistogram[] histograms
    )
    {
        if (values is [] && histograms is [])
        {
            return ["The runs have no δ, mean or histogram in common."];
        }

        static string? Listing(string what, IEnumerable<string> names, string advice = "") =>
            names.Distinct().ToArray() is [_, ..] some ? $"{what}: {string.Join(", ", some)}.{advice}" : null;
        IEnumerable<string> overlaid = histograms.Select(one => one.Observable);
        IEnumerable<string> compared = values.Select(one => one.Observable);
        bool shareEvents =
            (a.Spec.Process, a.Spec.SqrtS, a.Spec.Colour, a.Spec.Energy, a.Spec.Cutoff)
                == (b.Spec.Process, b.Spec.SqrtS, b.Spec.Colour, b.Spec.Energy, b.Spec.Cutoff)
            && SeedsOf(a).Intersect(SeedsOf(b)).Any()
            && (values.Any(one => one.OfA == one.OfB) || histograms.Any(one => one.OfA == one.OfB));
        return
        [
            Listing(
                "Without a counterpart in the other run",
                (a.Spec.Observables ?? []).Union(b.Spec.Observables ?? []).Except(compared).Except(overlaid)
            ),
            Listing("These histograms lie too far apart to be overlaid", compared.Except(overlaid)),
            Listing(
                "These histograms have no bin in common, and so no ratios or pulls",
                histograms.Where(one => one.Bins is []).Select(one => one.Observable),
                a.Spec.Kind == RunKind.Distributions ? " Give both runs the same bins." : ""
            ),
            shareEvents
                ? "The runs share a seed, and so random numbers. Their pulls are too small: give one another seed."
                : null,
            a.Partial ? "Run A has not completed." : null,
            b.Partial ? "Run B has not completed." : null,
        ];
    }

    private static IEnumerable<long?> SeedsOf(Provenance run) => run.Seeds?.Cast<long?>() ?? [run.Spec.Seed];

    /// <summary>The first release wrote no λ beside its results, since a run had only one.</summary>
    private static double? Lambda(double? written, string observable, RunSpec spec) =>
        written ?? (observable == Multiplicity.SpecName ? null : spec.Lambda?[0]);

    private static IEnumerable<Item<(Quantity Quantity, string Observable), Estimate>> ValuesOf(
        RunSummary summary,
        RunSpec spec
    )
    {
        var errors = new KnownErrors(summary);
        return
        [
            .. summary.Fits.Select(fit => new Item<(Quantity, string), Estimate>(
                (Quantity.Delta0, fit.Observable),
                new(fit.Shower, null, Lambda(fit.Lambda, fit.Observable, spec)),
                new(fit.Delta0, errors.Has(fit) ? fit.StatError : 0)
            )),
            .. summary.Points.Select(point => new Item<(Quantity, string), Estimate>(
                (Quantity.Delta, point.Observable),
                new(point.Shower, point.AlphaS, Lambda(point.Lambda, point.Observable, spec)),
                new(point.Delta, point.DeltaError)
            )),
            .. summary.Means.Select(mean => new Item<(Quantity, string), Estimate>(
                (Quantity.Mean, mean.Observable),
                new(mean.Shower, mean.AlphaS, null),
                new(mean.Mean, mean.Error)
            )),
        ];
    }

    /// <summary>A physical run's axis is the value, where the other kinds have its logarithm.</summary>
    private static IEnumerable<Item<(string Observable, bool, double?, double?), BinRow[]>> HistogramsOf(
        IEnumerable<BinRow> rows,
        RunSpec spec
    ) =>
        from row in rows
        let topic = (row.Observable, spec.Kind == RunKind.Distributions, row.EtaLow, row.EtaHigh)
        group row by (
            topic,
            Series: new Series(row.Shower, row.AlphaS, Lambda(row.Lambda, row.Observable, spec))
        ) into bins
        select new Item<(string, bool, double?, double?), BinRow[]>(bins.Key.topic, bins.Key.Series, [.. bins]);

    private static IEnumerable<(Item<TTopic, T> A, Item<TTopic, T> B)> Pairs<TTopic, T>(
        IEnumerable<Item<TTopic, T>> first,
        IEnumerable<Item<TTopic, T>> second
    )
    {
        ILookup<TTopic, Item<TTopic, T>> others = second.ToLookup(item => item.Topic);
        return from own in first.GroupBy(item => item.Topic)
               let both = (own.Select(item => item.Series), others[own.Key].Select(item => item.Series))
               let showers = Rule(both, series => series.Shower)
               let couplings = Rule(both, series => series.AlphaS)
               let lambdas = Rule(both, series => series.Lambda)
               from a in own
               from b in others[own.Key]
               where showers(a.Series, b.Series) && couplings(a.Series, b.Series) && lambdas(a.Series, b.Series)
               select (a, b);
    }

    /// <summary>
    /// Like goes with like. If the runs have no value of a setting in common and one of them has a single value, that
    /// difference is what is being asked about, and the single value goes with each of the other run's.
    /// </summary>
    private static Func<Series, Series, bool> Rule<TValue>(
        (IEnumerable<Series> A, IEnumerable<Series> B) both,
        Func<Series, TValue> setting
    )
    {
        HashSet<TValue> a = [.. both.A.Select(setting)];
        HashSet<TValue> b = [.. both.B.Select(setting)];
        bool any = !a.Overlaps(b) && Math.Min(a.Count, b.Count) == 1;
        return (own, other) => any || EqualityComparer<TValue>.Default.Equals(setting(own), setting(other));
    }

    private sealed record Item<TTopic, T>(TTopic Topic, Series Series, T Value);
}
