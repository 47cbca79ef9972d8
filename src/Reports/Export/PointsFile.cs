using System.Security.Cryptography;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace JetRecoil.Reports;

/// <summary>
/// The contents of points.json: a run's exact sums, with the references and pairings that no histogram file has. All other
/// result files can be made from it, which is what <c>merge</c> does.
/// </summary>
/// <param name="FormatVersion">Of this file; each point has a version of its own.</param>
/// <param name="Version">Of the release that wrote it.</param>
/// <param name="Physics">The physics version.</param>
/// <param name="Partial">The run has not completed.</param>
/// <param name="Spec">With its defaults filled in.</param>
/// <param name="Seeds">Of a merged folder; else null.</param>
/// <param name="CpuSeconds">Spent in workers.</param>
/// <param name="Points">In the order of the plan.</param>
/// <param name="Done">Which events each point has, if the run is partial. Not every release says.</param>
/// <param name="Goals">As in the summary.</param>
/// <param name="LeftOut">Likewise.</param>
internal sealed record PointsFile(
    int FormatVersion,
    string Version,
    string Physics,
    bool Partial,
    JsonElement Spec,
    long[]? Seeds,
    double CpuSeconds,
    IEnumerable<CheckedPoint> Points,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] long[][][]? Done = null,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] SeedGoal[]? Goals = null,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] LeftOutJob[]? LeftOut = null
)
{
    public const string Name = "points.json";

    private const int CurrentFormat = 1;

    public static Task WriteAsync(Stream output, RunResults results) =>
        JsonSerializer.SerializeAsync(
            output,
            new PointsFile(
                CurrentFormat,
                JsonFormat.ProductVersion,
                results.Physics,
                !results.Complete,
                results.Spec.ToElement(),
                results.Seeds,
                results.CpuSeconds,
                results.Points.Select(CheckedPoint.Of),
                results.Done,
                results.Goals,
                results.LeftOut
            ),
            JsonFormat.Compact
        );

    /// <exception cref="InvalidDataException">It is no such file that this release can read.</exception>
    public static RunResults Read(JsonFile file) =>
        file.Read(Name, CurrentFormat, json => json.Deserialize<PointsFile>(JsonFormat.Strict)!.ToResults());

    private static long Count(long[][] ranges) =>
        ranges.Select((pair, i) =>
                pair is [long first, long end] && first > (i == 0 ? -1 : ranges[i - 1][1]) && end > first
                    ? end - first
                    : throw new JsonException("A range of events is impossible.")
            )
            .Sum();

    private RunResults ToResults()
    {
        RunSpec spec = Spec.Deserialize<RunSpec>(JsonFormat.Strict) ?? throw new JsonException("It has no spec.");
        PointResult[] points = [.. Points.Select(point => point.Decode())];
        long least = Seeds is null ? spec.Events ?? 1 : 1;
        return
            points.Select(point => point.Key).SequenceEqual(RunPlan.Of(spec).Points.Select(point => point.Key))
            && (
                Partial
                || points.All(point =>
                    point.Events >= (point.Document is null && !SeparatedPoint.Gave(point) ? least : 1)
                )
            )
            && points.Where(SeparatedPoint.Gave).All(SeparatedPoint.IsWhole)
            && points.SelectMany(point => point.Histograms).All(ResultCheck.HasPossibleBins)
            && (Seeds is null || (Seeds is [var lowest, ..] && lowest == spec.Seed))
            && (Done is null || Done.Select(Count).SequenceEqual(points.Select(point => point.Events)))
            && (Goals is null || Goals.Select(goal => goal.Seed).SequenceEqual(Seeds ?? []))
            && LeftOut?.Contains(null) is not true
            && CpuSeconds is >= 0 and < 1e30
            ? new RunResults(spec, points, CpuSeconds, !Partial)
            {
                Physics = Physics,
                Done = Done,
                Seeds = Seeds,
                Goals = Goals,
                LeftOut = LeftOut,
            }
            : throw new JsonException("Its points, seeds or CPU time do not fit its spec.");
    }
}

/// <summary>An encoded result with its hash. These files are copied between machines, and a wrong bit could pass for a sum.</summary>
internal sealed record CheckedPoint(string Sha256, byte[] Data)
{
    public static CheckedPoint Of(PointResult point)
    {
        byte[] data = point.Encode();
        return new(Hash(data), data);
    }

    public PointResult Decode() =>
        Sha256 == Hash(Data) ? PointResult.Decode(Data) : throw new InvalidDataException("A checksum is wrong.");

    private static string Hash(byte[] data) => Convert.ToHexStringLower(SHA256.HashData(data));
}
