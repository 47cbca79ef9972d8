using SkiaSharp;

namespace JetRecoil.Reports;

/// <summary>A report's matrix of tests against showers. A cell has its verdict's marker, and a number unless it is consistent.</summary>
internal sealed class CardFigure(Figure figure, float left, float cellWidth)
{
    private const int RowHeight = 22;
    private const int MostInColumn = 3;
    private const int MostOnPage = 9;
    private const int WidestCell = 150;
    private const float MarkerRoom = 16;

    private static readonly Label Overall = $"NLL accuracy";

    private readonly SKCanvas canvas = figure.Canvas;

    public static Figure Draw(RunResults results, ReportCard card, IEnumerable<FitSummary> fits)
    {
        Label conditions = Conditions.Of(results, results.Spec.Observables!);
        var figure = new Figure(wide: card.Showers.Length > MostInColumn, $"Report card", conditions);
        int columns = PanelGrid.Columns(card.Showers.Length, MostOnPage);
        float names = card.Tests.Select(test => NameOf(card, test)).Append(Overall).Max(name => name.Width()) + 10;
        float cell = Math.Min((figure.Width - 2 * Figure.Margin - names) / columns, WidestCell);
        var matrix = new CardFigure(figure, (figure.Width - names - columns * cell) / 2 + names, cell);
        card.Showers.Chunk(columns).ToList().ForEach(showers => matrix.Add(card, showers));
        figure.AddKey(PlotStyle.VerdictKey());
        figure.AddText(
            $"Numbers are $δ(0)$, or its error where it is inconclusive. A dash marks a test that does not apply."
        );
        if (fits.Max(fit => fit.TensionSigmas) is { } sigmas)
        {
            figure.AddText($"A test that went on to 16 times its events is consistent up to {sigmas:0.0}σ.");
        }

        card.Uncounted.ToList().ForEach(aside => figure.AddText($"({aside.Key}) {aside.Value}"));
        card.Gaps().ToList().ForEach(gap => figure.AddText($"{gap}"));
        return figure;
    }

    private static Label NameOf(ReportCard card, string test) =>
        test == FixedOrderTest.Spin.ToName() ? $"fixed order"
        : card.Counts(test) ? Notation.Symbol(test)
        : (Label)$"({test})";

    private static Label Number(CardCell cell)
    {
        (double value, double error) = Notation.Scaled(cell.Test, cell.Value!.Value, cell.Error!.Value);
        string sign = Notation.InPerCent(cell.Test) ? "%" : "";
        return Math.Abs(value) switch
        {
            _ when cell.Verdict == Verdict.Inconclusive && error < 10 => $"±{error:0.0}{sign}",
            _ when cell.Verdict == Verdict.Inconclusive => $"±{error:0}{sign}",
            < 1 => $"{value:+0.00;-0.00;0.00}{sign}",
            < 10 => $"{value:+0.0;-0.0}{sign}",
            _ => (Label)$"{value:+0;-0}{sign}",
        };
    }

    private float At(float column) => left + column * cellWidth;

    private void Add(ReportCard card, CardRow[] showers)
    {
        Label[][] names = [.. showers.Select(shower => ((Label)$"{shower.Shower}").Wrap(cellWidth - 4))];
        figure.Extend(Typesetter.LineHeight * names.Max(lines => lines.Length));
        foreach ((int column, Label[] lines) in names.Index())
        {
            canvas.Write(lines, At(column + 0.5f), figure.Height - Typesetter.LineHeight * lines.Length, share: 0.5f);
        }

        (Range limit, Range scan, Range fixedOrder, Range spin) = card.Groups();
        AddGroup($"at the limit", card, limit, showers);
        AddGroup($"scan", card, scan, showers);
        AddGroup($"fixed order", card, fixedOrder, showers);
        AddGroup($"spin correlations", card, spin, showers);

        float middle = figure.Extend(8 + 2 * RowHeight + 6) + 8 + RowHeight;
        canvas.Write(Overall, left - 8, middle, share: 1);
        foreach ((int column, CardRow shower) in showers.Index())
        {
            Shade(column, middle, RowHeight - 1, shower.Verdict);
            canvas.Mark(new(At(column + 0.5f), middle - 0.4f * RowHeight), PlotStyle.Of(shower.Verdict), size: 12);
            canvas.Write($"{shower.Verdict.ToName()}", At(column + 0.5f), middle + 0.4f * RowHeight);
            figure.Describe($"{shower.Shower}: {shower.Verdict.ToName()}");
        }
    }

    /// <summary>A rule with the group's name in it, and then a row for each of its tests.</summary>
    private void AddGroup(Label name, ReportCard card, Range group, CardRow[] showers)
    {
        float y = figure.Extend(RowHeight) + RowHeight / 2f;
        float centre = At(showers.Length / 2f);
        float half = name.Width() / 2 + 6;
        canvas.Write(name, centre, y);
        canvas.Line([new(left, y), new(centre - half, y)], PlotStyle.Guide);
        canvas.Line([new(centre + half, y), new(At(showers.Length), y)], PlotStyle.Guide);
        foreach ((int row, string test) in card.Tests.Index().Take(group))
        {
            y = figure.Extend(RowHeight) + RowHeight / 2f;
            canvas.Write(NameOf(card, test), left - 8, y, share: 1);
            figure.Describe(NameOf(card, test));
            for (int column = 0; column < showers.Length; column++)
            {
                AddCell(showers[column].Cells[row], column, y, card.Counts(test));
            }
        }
    }

    private void AddCell(CardCell? cell, int column, float y, bool counts)
    {
        float x = At(column + 0.5f);
        if (cell?.Verdict is not { } verdict)
        {
            canvas.Write($"{(cell is null ? "–" : CardCell.NotCovered)}", x, y);
            return;
        }

        if (!counts)
        {
            canvas.Mark(new(x, y), PlotStyle.Of(verdict) with { Colour = SKColors.Gray }, size: 8);
            return;
        }

        Shade(column, y, RowHeight / 2f - 1, verdict);
        if (cell is { Verdict: not Verdict.Consistent, Error: not null })
        {
            canvas.Write(Number(cell), x + MarkerRoom / 2, y);
            x -= Number(cell).Width() / 2 + 1;
        }

        canvas.Mark(new(x, y), PlotStyle.Of(verdict), size: 10);
    }

    private void Shade(int column, float middle, float reach, Verdict verdict)
    {
        SKColor colour = PlotStyle.Of(verdict).Colour.Faint(0.13);
        canvas.Box(new(At(column) + 1, middle - reach), new(At(column + 1) - 1, middle + reach), colour);
    }
}
