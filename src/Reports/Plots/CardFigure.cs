namespace JetRecoil.Reports;

/// <summary>A report's matrix of tests against showers. A cell has its verdict's marker, and a number unless it is consistent.</summary>
internal static class CardFigure
{
    private const int RowHeight = 22;
    private const int MostInColumn = 3;
    private const int MostOnPage = 9;
    private const int WidestCell = 150;

    public static Figure Draw(RunResults results, ReportCard card)
    {
        var figure = new Figure(card.Showers.Length <= MostInColumn ? Figure.Column : Figure.Page);
        figure.AddHeading($"Report card", Conditions.Of(results, results.Spec.Observables!));
        int columns = PanelGrid.Columns(card.Showers.Length, MostOnPage);
        Label overall = $"NLL accuracy";
        float names = card.Tests.Select(NameOf).Append(overall).Max(name => name.Width()) + 10;
        float cell = Math.Min((figure.Width - 2 * Figure.Margin - names) / columns, WidestCell);
        var grid = new Grid((figure.Width - names - columns * cell) / 2 + names, cell);
        (Range limit, Range scan, Range fixedOrder, Range spin) = card.Groups();
        (string Name, Range Tests)[] groups =
        [
            ("at the limit", limit),
            ("scan", scan),
            ("fixed order", fixedOrder),
            ("spin correlations", spin),
        ];
        foreach (CardRow[] showers in card.Showers.Chunk(columns))
        {
            AddNames(figure, grid, showers);
            foreach ((string name, Range tests) in groups)
            {
                AddRule(figure, grid, showers.Length, $"{name}");
                foreach ((int row, string test) in card.Tests.Index().ToArray()[tests])
                {
                    AddTest(figure, grid, NameOf(test), [.. showers.Select(shower => shower.Cells[row])]);
                }
            }

            figure.Extend(8);
            AddVerdicts(figure, grid, overall, showers);
            figure.Extend(6);
        }

        figure.AddKey(PlotStyle.VerdictKey());
        figure.AddText(
            $"Numbers are $δ(0)$, or its error where it is inconclusive. Composition applies only to showers with jets, and does not count towards NLL accuracy."
        );
        if (card.Gap() is { } gap)
        {
            figure.AddText($"{gap}");
        }

        return figure;
    }

    private static Label NameOf(string test) =>
        test == FixedOrderTest.Spin.ToName() ? $"fixed order" : Notation.Symbol(test);

    private static void AddNames(Figure figure, Grid grid, CardRow[] showers)
    {
        Label[][] names = [.. showers.Select(shower => ((Label)$"{shower.Shower}").Wrap(grid.Cell - 4))];
        int bottom = figure.Height + Typesetter.LineHeight * names.Max(lines => lines.Length);
        figure.Extend(bottom - figure.Height);
        foreach ((int column, Label[] lines) in names.Index())
        {
            foreach ((int up, Label line) in lines.Reverse().Index())
            {
                figure.Write(line, grid.At(column + 0.5f), bottom - Typesetter.LineHeight * (up + 0.5f), 0.5f);
            }
        }
    }

    private static void AddRule(Figure figure, Grid grid, int columns, Label name)
    {
        const float Middle = RowHeight / 2f;
        Panel sheet = figure.AddSheet(RowHeight);
        float centre = grid.At(columns / 2f);
        float half = name.Width() / 2 + 6;
        sheet.Write(name, centre, Middle);
        sheet.AddCurve([(grid.At(0), Middle), (centre - half, Middle)], PlotStyle.Guide);
        sheet.AddCurve([(centre + half, Middle), (grid.At(columns), Middle)], PlotStyle.Guide);
    }

    private static void AddTest(Figure figure, Grid grid, Label name, CardCell?[] cells)
    {
        const float Middle = RowHeight / 2f;
        const float MarkerRoom = 16;
        Panel sheet = figure.AddSheet(RowHeight);
        sheet.Write(name, grid.At(0) - 8, Middle, share: 1);
        figure.Describe(name);
        foreach ((int column, CardCell? cell) in cells.Index())
        {
            float x = grid.At(column + 0.5f);
            if (cell?.Verdict is not { } verdict)
            {
                sheet.Write($"{(cell is null ? "–" : CardCell.NotCovered)}", x, Middle);
                continue;
            }

            Shade(sheet, grid, column, verdict);
            if (cell is { Verdict: not Verdict.Consistent, Error: not null })
            {
                Label number = Number(cell);
                sheet.Write(number, x + MarkerRoom / 2, Middle);
                x -= number.Width() / 2 + 1;
            }

            sheet.AddMarkers([(x, Middle)], PlotStyle.Of(verdict), size: 10);
        }
    }

    private static void AddVerdicts(Figure figure, Grid grid, Label name, CardRow[] showers)
    {
        Panel sheet = figure.AddSheet(2 * RowHeight);
        sheet.Write(name, grid.At(0) - 8, RowHeight, share: 1);
        foreach ((int column, CardRow shower) in showers.Index())
        {
            Shade(sheet, grid, column, shower.Verdict);
            sheet.AddMarkers([(grid.At(column + 0.5f), 0.6 * RowHeight)], PlotStyle.Of(shower.Verdict), size: 12);
            sheet.Write($"{shower.Verdict.ToName()}", grid.At(column + 0.5f), 1.4 * RowHeight);
            figure.Describe($"{shower.Shower}: {shower.Verdict.ToName()}");
        }
    }

    private static Label Number(CardCell cell)
    {
        (double unit, string sign) = cell.Test == Multiplicity.SpecName ? (1, "") : (100, "%");
        double value = unit * cell.Value!.Value;
        double error = unit * cell.Error!.Value;
        return Math.Abs(value) switch
        {
            _ when cell.Verdict == Verdict.Inconclusive && error < 10 => $"±{error:0.0}{sign}",
            _ when cell.Verdict == Verdict.Inconclusive => $"±{error:0}{sign}",
            < 1 => $"{value:+0.00;-0.00;0.00}{sign}",
            < 10 => $"{value:+0.0;-0.0}{sign}",
            _ => (Label)$"{value:+0;-0}{sign}",
        };
    }

    private static void Shade(Panel sheet, Grid grid, int column, Verdict verdict) =>
        sheet.AddBox(
            grid.At(column) + 1,
            grid.At(column + 1) - 1,
            1,
            sheet.Area.Height - 1,
            PlotStyle.Of(verdict).Colour.WithAlpha(0.13)
        );

    private sealed record Grid(float Left, float Cell)
    {
        public float At(float column) => Left + column * Cell;
    }
}
