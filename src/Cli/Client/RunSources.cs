using JetRecoil.Gateway;

namespace JetRecoil.Cli;

/// <summary>Arguments that are each a result folder, or a run on a gateway.</summary>
internal sealed class RunSources(Command command)
{
    private readonly ServerFlags server = new(
        command,
        $"The gateway, for an ID; by default {ServerFlags.ServerVariable}, else {ServeCommand.DefaultUrl}."
    );

    public static Argument<string> Argument(string name) =>
        new(name) { Description = "A result folder, a zip file of one, or a run on the gateway." };

    /// <summary>A folder that is named like an id counts as one, unless a gateway is named too.</summary>
    public async Task<T> ReadAsync<T>(
        ParseResult parsed,
        Argument<string> source,
        Func<InputFolder, Task<T>> fromFolder,
        Func<GatewayClient, string, Task<T>> fromGateway
    )
    {
        string where = parsed.GetRequiredValue(source);
        if (RunIds.IsOne(where) && (server.AreGiven(parsed) || !Path.Exists(where)))
        {
            using GatewayConnection gateway = server.Connect(parsed, Access.TokenVariable);
            return await fromGateway(new GatewayClient(gateway), where);
        }

        return Path.Exists(where)
            ? await fromFolder(new InputFolder(where))
            : throw new BadInputException(
                $"{SpecProblem.Quote(where)} is neither a folder, a zip file nor a run's id, "
                    + "which has 16 hexadecimal digits."
            );
    }
}
