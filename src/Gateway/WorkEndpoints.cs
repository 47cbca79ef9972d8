using Microsoft.AspNetCore.Http.HttpResults;

namespace JetRecoil.Gateway;

/// <summary>The two calls of a worker that only calls out.</summary>
internal static class WorkEndpoints
{
    public const string AttendancePath = "/work/attendance";
    public const string ResultPath = "/work/results";

    /// <summary>Several times the largest result that a spec can ask for.</summary>
    public const int MostResultBytes = 32 << 20;
    private const int MostAttendanceBytes = 4 << 20;

    /// <summary>They are for <c>jetrecoil worker</c> alone, and so are not in the API's description.</summary>
    public static void MapWork(this RouteGroupBuilder api)
    {
        RouteGroupBuilder work = api.MapGroup("").WithMetadata(new ForWorkers()).ExcludeFromDescription();
        work.MapPost(AttendancePath, AttendAsync);
        work.MapPost(ResultPath, HandInAsync);
    }

    private static async Task<Orders> AttendAsync(HttpRequest request, ISiloAccess silo) =>
        await silo.Work.AttendAsync(await request.JsonAsync<Attendance>(MostAttendanceBytes));

    private static async Task<NoContent> HandInAsync(HttpRequest request, ISiloAccess silo)
    {
        await silo.Work.HandInAsync(await request.JsonAsync<ChunkResult>(MostResultBytes));
        return TypedResults.NoContent();
    }
}
