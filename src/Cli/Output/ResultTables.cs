using JetRecoil.Shower;
using Spectre.Console;

namespace JetRecoil.Cli;

/// <summary>The headline of a summary, or one whole table, for the terminal.</summary>
internal static class ResultTables
{
    /// <summary>A summary has an error of 0 where the events showed no spread, which is not to say that there is none.</summary>
    private const string NoError = "–";

    public static void Print(RunSummary summary, string? folder)
    {
        if (summary.Card is { } card)
        {
            CardText.Print(card, summary);
        }
        else if (summary.Fits.Count > 0)
        {
            PrintFits(summary);
        }
        else if (summary.Points.Count > 0)
        {
            PrintPoints(summary.Points);
            Console.Error.WriteLine(
                $"No δ(0): a fit needs results at {Extrapolation.FewestPoints} or more values of alphaS."
            );
        }

        if (summary.Means.Count > 0)
        {
            PrintMeans(summary.Means);
            bool hasSpin = summary.Means.Any(mean => SpinAngle.IsNamed(mean.Observable));
            RunSpec spec = Provenance.Of(summary).Spec;
            Console.Error.WriteLine(
                $"Parton level, with massless quarks and {ResultTable.InWords(spec.Matching ?? MatchingScheme.None)}. "
                    + $"Dimensionful values are in {ResultTable.UnitOf(spec)}."
                    + (hasSpin ? " A spin observable's mean is a₂/a₀." : "")
            );
        }

        if (summary.CrossSection is { } crossSection)
        {
            Console.WriteLine($"The cross section at leading order is {crossSection:G5} pb.");
        }

        if (summary.FixedOrder.Count > 0 && summary.Card is null)
        {
            PrintFixedOrder(summary.FixedOrder);
        }

        foreach (FixedOrderSummary test in summary.FixedOrder.Where(test => test.Separated?.Smallest is not null))
        {
            PrintFailingEvent(test);
        }

        Terminal.Warn(summary.Warnings);
        string what = summary.Partial ? "Partial results" : "Results";
        Console.Error.WriteLine(
            $"{what} of {Terminal.Duration(summary.CpuSeconds)} of CPU time{(folder is null ? "" : $" are in {folder}")}."
        );
    }

    public static void Print(ResultTable found)
    {
        Table table = Terminal.NewTable([.. found.Shown.Select(column => column.Heading.Text)]);
        foreach ((ShownColumn column, TableColumn shown) in found.Shown.Zip(table.Columns))
        {
            shown.Alignment = column.IsNumeric ? Justify.Right : Justify.Left;
        }

        foreach (Phrase[] row in found.Rows)
        {
            table.AddPlainRow([.. row.Select(cell => cell.Text)]);
        }

        Console.WriteLine($"{found.Name}: {found.Caption.Text}");
        Terminal.Out.Write(table);
        foreach (string note in found.Notes)
        {
            Console.WriteLine($"△ {Phrase.Plain(note).Text}");
        }
    }

    /// <summary>A run at the limit fits nothing, and shows the plain estimate in place of χ². With one λ, either table fits 80 columns.</summary>
    private static void PrintFits(RunSummary summary)
    {
        IReadOnlyList<FitSummary> fits = summary.Fits;
        var errors = new KnownErrors(summary);
        bool atLimit = fits[0].PlainDelta0 is not null;
        bool byLambda = fits.Select(fit => fit.Lambda).OfType<double>().Distinct().Count() > 1;
        Table table = Terminal.NewTable([
            "shower",
            "observable",
            .. byLambda ? ["λ"] : (string[])[],
            "δ(0)",
            .. atLimit ? ["error", "plain δ"] : (string[])["stat", "syst", "χ²/ndf"],
            "verdict",
        ]);
        foreach (FitSummary fit in fits)
        {
            (double unit, string sign) = fit.AlphaSPower == 1 ? (100, "%") : (1, "");
            string Error(string text) => errors.Has(fit) ? text : NoError;
            string[] numbers = atLimit
                ?
                [
                    .. byLambda ? [$"{fit.Lambda}"] : (string[])[],
                    $"{100 * fit.Delta0:+0.000;-0.000;+0.000}%",
                    Error($"{100 * fit.TotalError:0.000}%"),
                    $"{100 * fit.PlainDelta0:+0.00;-0.00;+0.00}{(fit.PlainError > 0 ? $"±{100 * fit.PlainError:0.00}" : "")}%",
                ]
                :
                [
                    .. byLambda ? [$"{fit.Lambda}"] : (string[])[],
                    $"{unit * fit.Delta0:+0.00;-0.00;+0.00}{sign}",
                    Error($"{unit * fit.StatError:0.00}{sign}"),
                    Error($"{unit * fit.SystError:0.00}{sign}"),
                    $"{fit.Chi2:0.0}/{fit.Ndf}",
                ];
            table.AddRow([
                Markup.Escape(fit.Shower),
                Markup.Escape(fit.Observable),
                .. numbers,
                Terminal.Marked(fit.Verdict),
            ]);
        }

        Terminal.Out.Write(table);
        PrintReasons(fits, byLambda);
        PrintSpin(summary.Points, byLambda);
        if (atLimit)
        {
            Console.Error.WriteLine("A shower is NLL accurate only if it also passes the tests of kind: fixed-order.");
        }
    }

    private static void PrintSpin(IEnumerable<PointSummary> points, bool byLambda)
    {
        foreach (PointSummary point in points.Where(one => SpinAngle.IsNamed(one.Observable) && one.ShowerError > 0))
        {
            Console.WriteLine(
                $"{point.Shower}, {point.Observable}{(byLambda ? $", λ = {point.Lambda}" : "")}: "
                    + $"a₂/a₀ = {point.ShowerValue:+0.0000;-0.0000}, against {point.ReferenceValue:+0.0000;-0.0000}."
            );
        }
    }

    private static void PrintReasons(IEnumerable<FitSummary> fits, bool byLambda)
    {
        foreach (FitSummary fit in fits.Where(fit => fit.Reason is not null))
        {
            Console.WriteLine(
                $"△ {fit.Shower}, {fit.Observable}{(byLambda ? $", λ = {fit.Lambda}" : "")}: {fit.Reason}"
            );
        }
    }

    private static void PrintPoints(IEnumerable<PointSummary> points)
    {
        Table table = Terminal.NewTable("shower", "observable", "α_s", "δ", "error");
        foreach (PointSummary point in points)
        {
            table.AddPlainRow(
                point.Shower,
                point.Observable,
                $"{point.AlphaS}",
                $"{point.Delta:0.00000}",
                point.DeltaError > 0 ? $"{point.DeltaError:0.00000}" : NoError
            );
        }

        Terminal.Out.Write(table);
    }

    private static void PrintMeans(IReadOnlyList<MeanSummary> means)
    {
        IEnumerable<string> variations = means[0].Variations?.Keys ?? [];
        Table table = Terminal.NewTable(["shower", "observable", "α_s", "mean", "error", .. variations]);
        foreach (MeanSummary mean in means)
        {
            table.AddPlainRow([
                mean.Shower,
                mean.Observable,
                $"{mean.AlphaS}",
                $"{mean.Mean:G6}",
                mean.Error > 0 ? $"{mean.Error:G2}" : NoError,
                .. mean.Variations?.Values.Select(varied => $"{varied:G4}") ?? [],
            ]);
        }

        Terminal.Out.Write(table);
    }

    private static void PrintFixedOrder(IReadOnlyList<FixedOrderSummary> tests)
    {
        Table table = Terminal.NewTable("shower", "test", "base event", "finding", "verdict");
        foreach (FixedOrderSummary test in tests)
        {
            string finding =
                test.Separated is { Failing: 0, Smallest: not null } ? "not judged"
                : test.Separated is { } found ? $"{found.Failing} of {found.Events} events fail"
                : test.Agreement is { } agreement ? $"{100 * agreement:0.0}% as Cambridge"
                : test.LargestDeviation is { } deviation ? $"a₂/a₀ off by ≤ {deviation:G2}"
                : (test.LargestOverBound ?? test.LargestScaledChange) is { } change ? $"change ≤ {change:G2} × bound"
                : "–";
            table.AddPlainRow(
                test.Shower,
                test.Test.ToName(),
                test.BaseEvent,
                finding,
                (test.Reason is null ? "" : "△ ") + test.Verdict.ToName()
            );
        }

        Terminal.Out.Write(table);
        foreach (
            FixedOrderSummary test in tests.Where(test => test.Reason is not null && test.Separated?.Smallest is null)
        )
        {
            Console.WriteLine($"△ {test.Shower}, {test.Test.ToName()}, {test.BaseEvent}: {test.Reason}");
        }

        if (tests.All(test => test.Separated is null) && tests.Any(test => test.Test == FixedOrderTest.Recoil))
        {
            Console.Error.WriteLine("A pass holds for its base event only. 'tests: separated' tries all kinds.");
        }
    }

    private static void PrintFailingEvent(FixedOrderSummary test)
    {
        SeparatedSummary found = test.Separated!;
        SeparatedFailure failure = found.Smallest!;
        Console.WriteLine();
        long unjudged = found.ByCheck.Values.Sum();
        Terminal.Wrap(
            found.Failing > 0
                ? $"{test.Shower}: {found.Failing} of {found.Events} separated events fail. "
                    + $"The smallest fails in {failure.Check.ToName()}:"
                : $"△ {test.Shower}: {unjudged} of {found.Events} separated events cannot be judged. The smallest:"
        );
        failure.Table().ToList().ForEach(line => Console.WriteLine(Phrase.Plain(line).Text));
        Terminal.Wrap(failure.Finding);
        Terminal.Wrap(
            $"In the result folder, {FigureFiles.Folder}{SeparatedFigure.NameOf(test.Shower)}.png draws it, "
                + $"and the spec {ResultFolder.RepeatFile(test.Shower)} repeats it."
        );
    }
}
