namespace JetRecoil.Reports;

/// <summary>Something to draw, with its name in the key and the number of its style.</summary>
internal sealed record Member<T>(T Item, Label Name, int Series);

/// <summary>What one panel shows.</summary>
internal sealed record Facet<T>(Label? Title, Member<T>[] Members);

/// <summary>Deals showers and settings, which are couplings or values of λ, into panels of few enough curves.</summary>
internal static class Facets
{
    public const int MostSettings = 6;

    /// <summary>No more than so many of the values, evenly spread by rank, with the least and the greatest.</summary>
    public static double[] Spread(IEnumerable<double> values, int most = MostSettings)
    {
        double[] all = [.. values.Distinct().OrderBy(Math.Abs)];
        return all.Length <= most
            ? all
            : [.. Enumerable.Range(0, most).Select(i => all[i * (all.Length - 1) / Math.Max(most - 1, 1)])];
    }

    /// <summary>Says so, if settings are left out.</summary>
    public static Label[] Note(IEnumerable<double> settings, Label symbol, int most = MostSettings) =>
        settings.Distinct().Count() is var all && all > most
            ? [$"Drawn are {most} of the {all} values of {symbol}; the result files hold all."]
            : [];

    /// <summary>Of showers and settings, the more numerous become the curves, and the others the panels.</summary>
    public static Facet<T>[] Of<T>(
        IReadOnlyList<T> items,
        Func<T, (string Shower, double Setting)> keyOf,
        string[] showers,
        Label symbol
    )
    {
        double[] settings = Spread(items.Select(item => keyOf(item).Setting));
        Label Setting(double value) => $"${symbol} = {value}$";
        var shown =
            from shower in showers.Index()
            from setting in settings.Index()
            from item in items
            where keyOf(item) == (shower.Item, setting.Item)
            select (Item: item, Shower: shower, Setting: setting);
        return showers.Length >= settings.Length
            ?
            [
                .. from each in shown
                group new Member<T>(each.Item, $"{each.Shower.Item}", each.Shower.Index) by each.Setting into facet
                orderby facet.Key.Index
                select new Facet<T>(settings.Length > 1 ? Setting(facet.Key.Item) : null, [.. facet]),
            ]
            :
            [
                .. from each in shown
                group new Member<T>(each.Item, Setting(each.Setting.Item), each.Setting.Index) by each.Shower into facet
                select new Facet<T>($"{facet.Key.Item}", [.. facet]),
            ];
    }

    /// <summary>One entry for each style.</summary>
    public static IEnumerable<KeyItem> Key(IEnumerable<(Label Name, int Series)> members) =>
        members
            .DistinctBy(member => member.Series)
            .OrderBy(member => member.Series)
            .Select(member => new KeyItem(member.Name, PlotStyle.Series(member.Series)));

    /// <summary>Two panels go over one another in a column. More need the width of the page.</summary>
    public static (int Width, int Columns) Layout(int panels) =>
        panels <= 2 ? (Figure.Column, 1) : (Figure.Page, PanelGrid.Columns(panels, most: 3));
}
