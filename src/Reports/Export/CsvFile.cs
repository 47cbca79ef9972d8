using CsvHelper;

namespace JetRecoil.Reports;

/// <summary>Rows as CSV, followed by columns that name their run. Comment lines would break plain readers.</summary>
internal static class CsvFile
{
    /// <summary>Stands for the spec after the first row. With empty cells, pandas would warn of mixed types in a long file.</summary>
    private const string Ditto = "as above";

    private const int RowsPerPiece = 200;

    /// <summary>The file, in pieces. With several runs, their columns end in _a, _b and so on.</summary>
    public static IEnumerable<byte[]> Pieces(
        IEnumerable<string> keys,
        IEnumerable<IEnumerable<object?>> rows,
        IReadOnlyList<Provenance> runs
    )
    {
        (string Key, string First, string Later)[] ofRuns =
        [
            .. runs.SelectMany((run, i) => ColumnsOf(run, runs.Count == 1 ? "" : $"_{(char)('a' + i)}")),
        ];
        IEnumerable<IEnumerable<string>> records = rows.Select(
                (row, i) => row.Select(Cell).Concat(ofRuns.Select(column => i == 0 ? column.First : column.Later))
            )
            .Prepend(keys.Concat(ofRuns.Select(column => column.Key)));
        using var bytes = new MemoryStream();
        using var csv = CsvWriter.Create(bytes, new CsvWriterOptions { NewLine = "\n" });
        foreach (IEnumerable<string>[] piece in records.Chunk(RowsPerPiece))
        {
            foreach (IEnumerable<string> cells in piece)
            {
                cells.ToList().ForEach(csv.WriteField);
                csv.EndRecord();
            }

            csv.Flush();
            yield return bytes.ToArray();
            bytes.SetLength(0);
        }
    }

    private static IEnumerable<(string, string, string)> ColumnsOf(Provenance run, string suffix) =>
        run.Fields()
            .Select(field => (field.Key + suffix, Cell(field.Value), Cell(field.Value)))
            .Append(("spec" + suffix, run.ShortSpec(), Ditto));

    /// <summary>An apostrophe keeps a spreadsheet from running text as a formula. CsvHelper's own guard cannot tell text from a negative number.</summary>
    private static string Cell(object? value) =>
        value is string text && text.TrimStart() is ['=' or '+' or '-' or '@', ..] ? $"'{text}" : Invariant($"{value}");
}
