using System.Diagnostics;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace JetRecoil.Grains;

/// <summary>When a batch job ends by itself. Null is never.</summary>
internal sealed record ShiftLimits(TimeSpan? Idle, TimeSpan? Total);

/// <summary>Stops a worker, as SIGTERM would, once it has been idle or has run for too long, or is turned away.</summary>
internal sealed partial class Shift(
    ShiftLimits limits,
    IServiceProvider services,
    IHostApplicationLifetime lifetime,
    ILogger<Shift> log
) : BackgroundService
{
    private static readonly TimeSpan Glance = TimeSpan.FromMilliseconds(200);

    private readonly Stopwatch clock = Stopwatch.StartNew();

    /// <summary>Set if the worker stopped for want of the service, and not for want of work or time.</summary>
    public string? Failure { get; private set; }

    /// <summary>The failure lies in the worker's own settings.</summary>
    public bool WasTurnedAway { get; private set; }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        SiloKeeper? keeper = services.GetService<SiloKeeper>();
        TimeSpan workedUntil = clock.Elapsed;
        while (await Waiting.PauseAsync(Glance, stoppingToken))
        {
            // A silo that is out of the cluster has no desk, and counts as idle.
            WorkDesk? desk = (keeper is null ? services : keeper.Current)?.GetService<WorkDesk>();
            TimeSpan now = clock.Elapsed;
            workedUntil = desk is not null && now - desk.Idle > workedUntil ? now - desk.Idle : workedUntil;
            WasTurnedAway = desk?.Trouble is ServiceException { Fault: Fault.Invalid };
            if (now > limits.Total)
            {
                LogOver("--max-time is reached");
            }
            else if (WasTurnedAway || now - workedUntil > limits.Idle)
            {
                Failure = desk is null ? "This worker could not join the cluster." : desk.Trouble?.Brief();
                LogOver(WasTurnedAway ? "it is turned away" : "--idle-exit is reached");
            }
            else
            {
                continue;
            }

            lifetime.StopApplication();
            return;
        }
    }

    [LoggerMessage(LogLevel.Information, "This worker stops: {Reason}")]
    private partial void LogOver(string reason);
}
