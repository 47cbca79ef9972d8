using Microsoft.Extensions.Hosting;

namespace JetRecoil.Grains;

/// <summary>Makes a file again whenever it is gone. A worker serves no HTTP, so a liveness probe removes that file instead.</summary>
internal sealed class SignOfLife(string path) : BackgroundService
{
    private static readonly TimeSpan Beat = TimeSpan.FromSeconds(1);

    public void Give() => File.AppendAllText(path, "");

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        while (await Waiting.PauseAsync(Beat, stoppingToken))
        {
            try
            {
                Give();
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                // The probe finds no file, and decides what follows.
            }
        }
    }
}
