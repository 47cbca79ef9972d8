using static JetRecoil.Gateway.RunEndpoints;

namespace JetRecoil.Cli;

/// <summary>The arguments that choose among a gateway's runs: their ids, or an age and states.</summary>
internal sealed class RunSelection
{
    private readonly Argument<string[]> ids = new("ID")
    {
        Description = "The runs, as list shows them.",
        Arity = ArgumentArity.ZeroOrMore,
    };
    private readonly Option<TimeSpan?> olderThan = CommonOptions.Age(
        "--older-than",
        "Choose the runs that ended so long ago, or longer."
    );
    private readonly Option<string[]> states = new("--state")
    {
        Description = "Choose the runs in these states, as in failed,cancelled. By default all that have ended.",
        HelpName = "STATES",
    };

    public RunSelection(Command command)
    {
        command.Add(ids);
        command.Add(olderThan);
        command.Add(states);
    }

    public bool IsByName(ParseResult parsed) => parsed.GetValue(ids) is [_, ..];

    public async Task<RunStatus[]> FindAsync(ParseResult parsed, GatewayClient client)
    {
        TimeSpan? age = parsed.GetValue(olderThan);
        RunState[] wanted = [.. (parsed.GetValue(states) ?? []).SelectMany(list => list.Split(',')).Select(State)];
        if (IsByName(parsed) == (age is not null || wanted is not []))
        {
            throw new BadInputException("Choose the runs either by their ids, or with --older-than and --state.");
        }

        if (IsByName(parsed))
        {
            return await NamedAsync(client, parsed.GetRequiredValue(ids).Distinct());
        }

        // A damaged run has no times, and so no age.
        DateTimeOffset? latest = DateTimeOffset.UtcNow - age;
        return await AllAsync(client)
            .Where(run => wanted is [] ? run.Finished : wanted.Contains(run.State))
            .Where(run => latest is null || (run.FinishedAt ?? run.CreatedAt) <= latest)
            .ToArrayAsync();
    }

    private static RunState State(string text)
    {
        string[] names = [.. Enum.GetValues<RunState>().Select(state => state.ToName())];
        return SpecNames.Match(text, names) is { } name
            ? Enum.Parse<RunState>(name, ignoreCase: true)
            : throw new BadInputException($"--state: {SpecProblem.Quote(text)} is none of {string.Join(", ", names)}.");
    }

    private static async Task<RunStatus[]> NamedAsync(GatewayClient client, IEnumerable<string> named)
    {
        List<RunStatus> runs = [];
        foreach (string id in named)
        {
            try
            {
                runs.Add(await client.StatusAsync(id));
            }
            catch (NotFoundException error)
            {
                // Only the list knows a run whose state is missing.
                RunStatus? listed = await AllAsync(client).FirstOrDefaultAsync(run => run.Id == id);
                runs.Add(listed ?? throw new BadInputException($"{error.Message} Nothing was deleted."));
            }
        }

        return [.. runs];
    }

    /// <summary>A run that is submitted meanwhile pushes another onto the next page, where it comes again.</summary>
    private static IAsyncEnumerable<RunStatus> AllAsync(GatewayClient client) =>
        AsyncEnumerable
            .Range(0, RunIndex.MostStored / LargestPage + 1)
            .Select(async (int page, CancellationToken _) => await client.ListAsync(page * LargestPage, LargestPage))
            .TakeWhile(page => page.Runs.Count > 0)
            .SelectMany(page => page.Runs)
            .DistinctBy(run => run.Id);
}
