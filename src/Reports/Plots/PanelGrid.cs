using SkiaSharp;

namespace JetRecoil.Reports;

/// <summary>One panel of a <see cref="Tower"/>, and what fills it.</summary>
internal sealed record Storey(Axis Y, int Height, Action<Panel> Fill);

/// <summary>Panels over one another, with one x axis.</summary>
internal sealed record Tower(Label? Title, Axis X, params Storey[] Storeys)
{
    /// <summary>Its width, against that of the others in its row.</summary>
    public int Breadth { get; init; } = 1;
}

/// <summary>Lays out framed panels in rows, with room for their labels.</summary>
internal static class PanelGrid
{
    private const int Gap = 10;
    private const int TitleRoom = 24;
    private const int LabelOffset = 5;
    private const float MajorTick = 6;
    private const float MinorTick = 3;

    /// <summary>As few rows as will do, and those as even as they can be.</summary>
    public static int Columns(int towers, int most) => (int)Math.Ceiling(towers / Math.Ceiling((double)towers / most));

    /// <summary>Towers that have their y axes in common get labels only at the left of a row.</summary>
    public static void AddGrid(this Figure figure, IReadOnlyList<Tower> towers, int columns, int leastIndent = 0)
    {
        Storey[] storeys = [.. towers.SelectMany(tower => tower.Storeys)];
        int left = Figure.Margin + storeys.Select(storey => Indent(storey.Y, storey.Height)).Append(leastIndent).Max();
        Tower[][] rows = [.. towers.Chunk(columns)];
        bool shared = rows.All(row =>
            row.All(tower => tower.Storeys.Zip(row[0].Storeys).All(pair => pair.First.Y == pair.Second.Y))
        );
        int gap = Gap + (shared ? 0 : storeys.Max(storey => LabelWidth(storey.Y, storey.Height)));
        foreach ((int index, Tower[] row) in rows.Index())
        {
            int breadths = row.Sum(tower => tower.Breadth) + columns - row.Length;
            int unit = (figure.Width - Gap - left - gap * (columns - 1)) / breadths;
            Label[][] titles = [.. row.Select(tower => tower.Title?.Wrap(unit * tower.Breadth + gap - 2) ?? [])];
            figure.Extend(Typesetter.LineHeight * titles.Max(lines => lines.Length) + LabelOffset);
            int x = left;
            int bottom = figure.Height;
            foreach ((int column, Tower tower) in row.Index())
            {
                var area = SKRectI.Create(x, figure.Height, unit * tower.Breadth, 0);
                foreach ((int up, Label line) in titles[column].Reverse().Index())
                {
                    figure.Write(line, area.MidX, area.Top - 2 - Typesetter.LineHeight * (up + 0.5f), 0.5f);
                }

                bool lowest = (index + 1) * columns + column >= towers.Count;
                int end = AddTower(figure, tower, area, first: column == 0, labelled: column == 0 || !shared, lowest);
                bottom = Math.Max(bottom, end);
                x = area.Right + gap;
            }

            figure.Extend(bottom - figure.Height + 2);
        }
    }

    /// <summary>What the title and labels of a y axis take.</summary>
    public static int Indent(Axis y, int height) => LabelWidth(y, height) + (y.Title is null ? 0 : TitleRoom);

    private static int LabelWidth(Axis y, int height) =>
        LabelOffset + (int)y.Ticks(height, horizontal: false).Select(tick => tick.Label?.Width() ?? 0).Append(0).Max();

    /// <returns>Where it ends, under its labels.</returns>
    private static int AddTower(Figure figure, Tower tower, SKRectI area, bool first, bool labelled, bool lowest)
    {
        figure.Describe(tower.Title);
        figure.Describe(tower.X.Title);
        Tick[] xTicks = tower.X.Ticks(area.Width, horizontal: true);
        int top = area.Top;
        foreach ((int i, Storey storey) in tower.Storeys.Index())
        {
            Panel panel = figure.AddPanel(SKRectI.Create(area.Left, top, area.Width, storey.Height), tower.X, storey.Y);
            Tick[] yTicks = storey.Y.Ticks(storey.Height, horizontal: false);
            storey.Fill(panel);
            figure.Overlay(canvas => DrawFrame(canvas, panel, xTicks, yTicks));
            figure.Describe(storey.Y.Title);
            foreach (Tick tick in yTicks.Where(tick => labelled && tick.Label is not null))
            {
                // At the very top, a label would run into the lowest of the panel above.
                float y = panel.Place(tower.X.Low, tick.At).Y;
                if (i == 0 || y > top + 4)
                {
                    figure.Write(tick.Label!, area.Left - LabelOffset, y, 1);
                }
            }

            if (first && storey.Y.Title is { } title)
            {
                figure.Overlay(canvas => WriteUpwards(canvas, title, panel.Area));
            }

            top += storey.Height + Gap;
        }

        top -= Gap;
        foreach (Tick tick in xTicks.Where(tick => tick.Label is not null))
        {
            float x = area.Left + area.Width * tower.X.Share(tick.At);
            float half = tick.Label!.Width() / 2;
            if (x + half <= area.Right + Gap - 1 && (labelled || x - half >= area.Left - 1 || half < Gap / 2f))
            {
                figure.Write(tick.Label!, x, top + 13, 0.5f);
            }
        }

        if (!lowest || tower.X.Title is not { } xTitle)
        {
            return top + TitleRoom;
        }

        figure.Write(xTitle, area.MidX, top + 34, 0.5f, SizeWithin(xTitle, area.Width));
        return top + 2 * TitleRoom;
    }

    private static float SizeWithin(Label title, int room) =>
        title.Width(Typesetter.Large) <= room ? Typesetter.Large : Typesetter.Small;

    private static void WriteUpwards(SKCanvas canvas, Label title, SKRectI beside)
    {
        int state = canvas.Save();
        canvas.Translate(Figure.Margin + 9, beside.MidY);
        canvas.RotateDegrees(-90);
        canvas.Write(title, 0, 0, 0.5f, SizeWithin(title, beside.Height));
        canvas.RestoreToCount(state);
    }

    /// <summary>With ticks that point inwards from all four sides.</summary>
    private static void DrawFrame(SKCanvas canvas, Panel panel, Tick[] xTicks, Tick[] yTicks)
    {
        using var path = new SKPath();
        SKRectI area = panel.Area;
        path.AddRect(area);
        void Mark(Tick tick, float x, float y, int rightwards, int downwards)
        {
            float length = Math.Min(tick.Label is null ? MinorTick : MajorTick, area.Height / 4f);
            path.MoveTo(x, y);
            path.RLineTo(rightwards * length, downwards * length);
        }

        foreach (Tick tick in xTicks)
        {
            float x = panel.Place(tick.At, panel.Y.Low).X;
            Mark(tick, x, area.Top, 0, 1);
            Mark(tick, x, area.Bottom, 0, -1);
        }

        foreach (Tick tick in yTicks)
        {
            float y = panel.Place(panel.X.Low, tick.At).Y;
            Mark(tick, area.Left, y, 1, 0);
            Mark(tick, area.Right, y, -1, 0);
        }

        using SKPaint pen = PlotStyle.Pen(SKColors.Black, 0.9f);
        canvas.DrawPath(path, pen);
    }
}
