using Parquet.Serialization;

namespace JetRecoil.Cli;

/// <summary>A histograms.parquet, as any release wrote it.</summary>
/// <param name="Rows">Its bins.</param>
/// <param name="Run">What its metadata say; null if a program that saved it anew has dropped them.</param>
internal sealed record BinTable(BinRow[] Rows, Provenance? Run)
{
    public static async Task<BinTable> ReadAsync(Stream parquet, string name)
    {
        try
        {
            var table = await ParquetSerializer.DeserializeAsync<BinRow>(parquet);
            return table.Data.All(IsPossible)
                ? new([.. table.Data], Provenance.FromMetadata(table.CustomMetadata.ToDictionary()))
                : throw new InvalidDataException("A row is impossible.");
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            throw new BadInputException(
                $"{name} is no table of JetRecoil's, or is damaged. {SpecProblem.Printable(error.Message, 300)}"
            );
        }
    }

    public static Task<BinTable> ReadAsync(byte[] content, string name) =>
        !ForeignFile.IsParquet(content) && ForeignFile.Describe(content) is { } what
            ? throw new BadInputException($"{name} is {what}")
            : ReadAsync(new MemoryStream(content), name);

    private static bool IsPossible(BinRow row) =>
        row is { Shower.Length: > 0, Observable.Length: > 0, Events: > 0, SumW: >= 0, SumW2: >= 0 }
        && row.BinLow < row.BinHigh
        && double.IsFinite(row.SumW + row.SumW2 + row.LnScale + row.AlphaS);
}
