using System.Text;

namespace JetRecoil.Reports;

/// <summary>Each is named as its files' extension.</summary>
internal enum TableFormat
{
    Csv,
    Md,
    Tex,
}

/// <summary>A table's files.</summary>
internal static class TableFiles
{
    /// <summary>Every format of every table, at its path in a result folder.</summary>
    public static IEnumerable<(string Path, Func<Stream, Task> Write)> Of(IEnumerable<ResultTable> tables) =>
        from table in tables
        from format in Enum.GetValues<TableFormat>()
        select (
            PathOf(table, format),
            (Func<Stream, Task>)(output => output.WriteAsync(table.ToUtf8(format)).AsTask())
        );

    public static string PathOf(ResultTable table, TableFormat format) => $"tables/{table.FileName(format)}";

    public static string FileName(this ResultTable table, TableFormat format) => $"{table.Name}.{format.ToName()}";

    public static string MediaType(this TableFormat format) =>
        format switch
        {
            TableFormat.Csv => "text/csv",
            TableFormat.Md => "text/markdown",
            _ => "text/x-tex",
        } + "; charset=utf-8";

    public static byte[] ToUtf8(this ResultTable table, TableFormat format) =>
        format switch
        {
            TableFormat.Csv => Csv(table),
            TableFormat.Md => Utf8(MarkdownTable.Lines(table)),
            _ => Utf8(TexTable.Lines(table)),
        };

    private static byte[] Csv(ResultTable table) =>
        [
            .. CsvFile
                .Pieces(
                    table.Data.Select(column => column.Key),
                    Enumerable.Range(0, table.RowCount).Select(row => table.Data.Select(column => column.Values[row])),
                    table.Runs
                )
                .SelectMany(piece => piece),
        ];

    private static byte[] Utf8(IEnumerable<string> lines) => Encoding.UTF8.GetBytes(string.Join('\n', lines) + '\n');
}
