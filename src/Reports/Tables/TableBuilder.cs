namespace JetRecoil.Reports;

/// <summary>Makes a table column by column, with one row for each item. A key names a column of the CSV file.</summary>
internal sealed class TableBuilder<T>(IEnumerable<T> items)
{
    private readonly T[] rows = [.. items];
    private readonly List<ShownColumn> shown = [];
    private readonly List<DataColumn> data = [];

    /// <summary>A column of CSV alone.</summary>
    public TableBuilder<T> Data(string key, Func<T, object?> value)
    {
        data.Add(new DataColumn(key, [.. rows.Select(value)]));
        return this;
    }

    /// <summary>A column of all formats but CSV. It is left out if no row has a value.</summary>
    public TableBuilder<T> Shown(Phrase heading, Func<T, Phrase> cell, bool numeric = true)
    {
        Phrase[] cells = [.. rows.Select(cell)];
        if (cells is [] || cells.Any(one => one != Phrase.None))
        {
            shown.Add(new ShownColumn(heading, numeric, cells));
        }

        return this;
    }

    public TableBuilder<T> Text(string key, Func<T, string?> text) =>
        Data(key, text).Shown(key.Replace('_', ' '), row => text(row) ?? Phrase.None, numeric: false);

    /// <summary>By its name in CSV, and by its symbol elsewhere.</summary>
    public TableBuilder<T> Observable(Func<T, string> name, string key = "observable") =>
        Data(key, name).Shown(key, row => Phrase.Observable(name(row)), numeric: false);

    public TableBuilder<T> Number(
        string key,
        Phrase heading,
        Func<T, double?> value,
        int digits = 4,
        bool perCent = false
    ) =>
        Data(key, row => value(row))
            .Shown(heading, row => value(row) is { } number ? Rounded.Number(number, digits, perCent) : Phrase.None);

    /// <summary>A value that the spec chose. It is shown only if the rows differ in it, since the caption has a single one.</summary>
    public TableBuilder<T> Setting(string key, Phrase heading, Func<T, double?> value, bool always = false) =>
        always || rows.Select(value).OfType<double>().Distinct().Skip(1).Any()
            ? Number(key, heading, value, digits: 6)
            : Data(key, row => value(row));

    /// <summary>A value ± its error, which in CSV are KEY and KEY_error. An error of 0 is unknown, and is left out.</summary>
    public TableBuilder<T> Measured(
        string key,
        Phrase heading,
        Func<T, Estimate?> value,
        Func<T, bool>? perCent = null
    ) =>
        Data(key, row => value(row)?.Value)
            .Data($"{key}_error", row => value(row) is { Error: > 0 and var error } ? error : null)
            .Shown(
                heading,
                row =>
                    value(row) is var (number, error)
                        ? Rounded.WithErrors(number, [error], perCent?.Invoke(row) ?? false)
                        : Phrase.None
            );

    public ResultTable Build(string name, Phrase title, params Provenance[] runs) =>
        new(name, title, runs, shown, data);
}
