using ScottPlot;

namespace JetRecoil.Reports;

/// <summary>An entry of a key: the line and marker of a style, or a patch of its colour, and what that stands for.</summary>
internal sealed record KeyItem(Label Text, SeriesStyle Style)
{
    public static KeyItem Patch(Label text, Color colour) => new(text, new(colour, MarkerShape.None, Dash.None));
}

/// <summary>A key under the panels, where it hides no data.</summary>
internal static class Key
{
    private const int Spacing = 14;

    /// <summary>In as many columns as fit. An entry that is wider than the figure takes several lines.</summary>
    public static void AddKey(this Figure figure, IEnumerable<KeyItem> key)
    {
        KeyItem[] items = [.. key];
        if (items is [])
        {
            return;
        }

        int sample = items.All(item => item.Style.Dash == Dash.None) ? 14 : 32;
        int indent = sample + 5;
        float room = figure.Width - 2 * Figure.Margin;
        Label[][] texts = [.. items.Select(item => item.Text.Wrap(room - indent))];
        float Breadth(int[] column) => indent + column.SelectMany(i => texts[i]).Max(line => line.Width());
        float Total(int[][] columns) => columns.Sum(Breadth) + Spacing * (columns.Length - 1);
        int[][] columns = Enumerable
            .Range(1, items.Length)
            .Select(rows => Enumerable.Range(0, items.Length).Chunk(rows).ToArray())
            .First(choice => choice.Length == 1 || Total(choice) <= room);

        Panel sheet = figure.AddSheet(
            Typesetter.LineHeight * columns.Max(column => column.Sum(i => texts[i].Length)) + Figure.Margin
        );
        float x = (figure.Width - Total(columns)) / 2;
        foreach (int[] column in columns)
        {
            float y = Typesetter.LineHeight / 2f;
            foreach (int i in column)
            {
                figure.Describe(items[i].Text);
                AddSample(sheet, items[i].Style, x, x + sample, y);
                foreach (Label line in texts[i])
                {
                    sheet.Write(line, x + indent, y, share: 0);
                    y += Typesetter.LineHeight;
                }
            }

            x += Breadth(column) + Spacing;
        }
    }

    private static void AddSample(Panel sheet, SeriesStyle style, float left, float right, float y)
    {
        if (style is { Marker: MarkerShape.None, Dash: Dash.None })
        {
            sheet.AddBox(left, right, y - 5, y + 5, style.Colour);
            return;
        }

        sheet.AddCurve([(left, y), (right, y)], style);
        sheet.AddMarkers([((left + right) / 2, y)], style);
    }
}
