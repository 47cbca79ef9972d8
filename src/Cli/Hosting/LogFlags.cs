using Microsoft.Extensions.DependencyInjection;
using Serilog;
using Serilog.Events;
using Serilog.Formatting;
using Serilog.Formatting.Compact;
using Serilog.Formatting.Display;

namespace JetRecoil.Cli;

/// <summary>The logging flags of a command that hosts a silo. Logs go to standard error.</summary>
internal sealed class LogFlags
{
    private readonly Option<LogEventLevel> level;
    private readonly Option<bool> json = new("--log-json") { Description = "Log one JSON object per line." };

    public LogFlags(Command command, LogEventLevel byDefault)
    {
        level = new("--log-level")
        {
            Description = "The least level that is logged. Debug adds every lease, and Orleans' warnings.",
            DefaultValueFactory = _ => byDefault,
        };
        command.Add(level);
        command.Add(json);
    }

    public void AddTo(IServiceCollection services, ParseResult parsed)
    {
        LogEventLevel own = parsed.GetValue(level);

        // Libraries log one level less.
        LogEventLevel libraries = own switch
        {
            LogEventLevel.Verbose => LogEventLevel.Information,
            < LogEventLevel.Warning => LogEventLevel.Warning,
            _ => LogEventLevel.Error,
        };
        ITextFormatter format = parsed.GetValue(json)
            ? new RenderedCompactJsonFormatter()
            : new MessageTemplateTextFormatter(
                "{Timestamp:yyyy-MM-dd HH:mm:ss} {Level:u3} {Message:lj}{NewLine}{Exception}"
            );
        Serilog.Core.Logger logger = new LoggerConfiguration()
            .MinimumLevel.Is(libraries)
            .MinimumLevel.Override("JetRecoil", own)
            .MinimumLevel.Override("Microsoft.Hosting.Lifetime", own)
            // A host that cannot start throws, and the command reports the cause in one line.
            .MinimumLevel.Override("Microsoft.Extensions.Hosting.Internal.Host", LogEventLevel.Fatal)
            // Orleans logs every failed probe and dropped message, with stack traces. What matters, we say ourselves.
            .MinimumLevel.Override("Orleans", own < LogEventLevel.Information ? libraries : LogEventLevel.Fatal)
            .MinimumLevel.Override("Polly", own < LogEventLevel.Information ? libraries : LogEventLevel.Fatal)
            .WriteTo.Console(format, standardErrorFromLevel: LogEventLevel.Verbose)
            .CreateLogger();
        services.AddLogging(logging => logging.AddSerilog(logger, dispose: true));
    }
}
