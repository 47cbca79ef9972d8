using System.Net;
using JetRecoil.Gateway;

namespace JetRecoil.Tests;

/// <summary>A run is deleted only after it was shown, and only as it was shown.</summary>
public sealed class DeleteTests : IDisposable
{
    private readonly OldRuns runs = new();

    public DeleteTests() => runs.Scratch.Variables["JETRECOIL_SERVER"] = runs.Gateway.Api.Url;

    [Fact]
    public async Task Delete_shows_the_runs_of_an_age_and_removes_them_only_when_told()
    {
        string[] old = [runs.Store(RunState.Completed, days: 40), runs.Store(RunState.Cancelled, days: 31)];
        string[] others = [runs.Store(RunState.Failed, days: 29), runs.Store(RunState.Running, days: 50), runs.StoreDamaged()];
        await using InProcessSilo silo = await runs.ServeAsync([.. old, .. others]);

        Child unconfirmed = await DeleteAsync(2, "--older-than", "30d");
        Assert.Equal(5, (await silo.Runs.IdsAsync()).Length);
        Child confirmed = await DeleteAsync(0, "--older-than", "30d", "--yes");

        Assert.Contains("would remove 2 runs", unconfirmed.Errors);
        Assert.All(old, id => Assert.Matches($@"{id} +\[b\]old", unconfirmed.Output));
        Assert.Equal(unconfirmed.Output, confirmed.Output);
        Assert.Equivalent(others, await silo.Runs.IdsAsync(), strict: true);
        Assert.All(old, id => Assert.False(File.Exists(runs.FileOf(id))));
    }

    [Fact, Long]
    public async Task Delete_leaves_an_active_run_unless_it_is_both_chosen_and_forced()
    {
        string done = runs.Store(RunState.Completed, days: 2),
            active = runs.Store(RunState.Running, days: 2);
        await using InProcessSilo silo = await runs.ServeAsync([done, active]);

        Assert.Contains($"{active} is queued", (await DeleteAsync(2, done, active)).Errors);
        Assert.Contains("--force", (await DeleteAsync(2, "--state", "Queued,running", "--yes")).Errors);
        Assert.Contains("1 run,", (await DeleteAsync(0, "--older-than", "1d", "--force", "--dry-run")).Errors);
        Assert.Contains("There is no run", (await DeleteAsync(2, done, "0123456789abcdef")).Errors);
        Assert.Equal(2, (await silo.Runs.IdsAsync()).Length);
        await DeleteAsync(0, active, "--force");
        Assert.Equal([done], await silo.Runs.IdsAsync());
    }

    [Fact, Long]
    public async Task Delete_finds_runs_on_every_page_and_those_whose_state_is_damaged_or_missing()
    {
        string damaged = runs.StoreDamaged(),
            missing = RunIds.For(null),
            failed = runs.Store(RunState.Failed, days: 1);
        string[] newer = [.. Enumerable.Range(0, RunEndpoints.LargestPage).Select(_ => runs.Store(RunState.Completed, 0))];
        await using InProcessSilo silo = await runs.ServeAsync([damaged, missing, failed, .. newer]);
        File.WriteAllText(runs.FileOf(failed) + ".tmp", "cut short");

        await DeleteAsync(0, missing);
        Child byState = await DeleteAsync(0, "--state", "failed", "-y");

        Assert.Contains($"Warning: {damaged}: ", byState.Errors);
        Assert.Equal(newer.Reverse(), await silo.Runs.IdsAsync());
        Assert.Equal(newer.Length, Directory.GetFiles(runs.Scratch["data"], "run-*").Length);
    }

    [Theory, Long]
    [InlineData("n", 1, 1)]
    [InlineData("Y", 0, 0)]
    public async Task At_a_terminal_delete_asks_first(string answer, int status, int left)
    {
        string id = runs.Store(RunState.Completed, days: 1);
        await using InProcessSilo silo = await runs.ServeAsync([id]);

        await (await AnswerAsync(id, answer, meanwhile: () => Task.CompletedTask)).ExitsWithAsync(status);

        Assert.Equal(left, (await silo.Runs.IdsAsync()).Length);
    }

    [Fact, Long]
    public async Task A_run_that_was_extended_while_delete_waited_for_its_answer_stays()
    {
        string id = runs.Store(RunState.Cancelled, days: 1);
        await using InProcessSilo silo = await runs.ServeAsync([id]);

        Child delete = await AnswerAsync(id, "y", async () =>
        {
            await silo.Runs.ExtendAsync(id, await silo.Runs.SpecAsync(id));
            await new ScriptedWorker(silo.Work, "only").WorkAllAsync();
        });

        Assert.Contains("Deleted 0 of 1 run", (await delete.ExitsWithAsync(1)).Output);
        Assert.Equal(RunState.Completed, (await silo.Runs.StatusAsync(id)).State);
    }

    [Theory]
    [InlineData("serve --retention 30", "no clear unit")]
    [LongRow("delete --older-than 6m", "no clear unit")]
    [LongRow("delete --older-than -1d", "not a time")]
    [LongRow("delete --state done", "none of queued, running")]
    [LongRow("delete --yes", "Choose the runs")]
    [LongRow("delete 0123456789abcdef --state failed", "Choose the runs")]
    public async Task A_choice_that_could_be_misread_is_refused(string command, string cause) =>
        Assert.Contains(cause, (await runs.Scratch.RunAsync(2, command.Split(' '))).Errors);

    [Fact]
    public async Task The_route_deletes_a_run_only_if_it_had_ended_by_the_time_given()
    {
        string id = runs.Store(RunState.Completed, days: 1);
        await using InProcessSilo silo = await runs.ServeAsync([id]);
        string ended = (string)(await runs.Gateway.Api.GetAsync($"runs/{id}"))["finishedAt"]!;

        await runs.Gateway.Api.ExpectAsync(HttpStatusCode.Conflict, HttpMethod.Delete, $"runs/{id}?endedBy=2020-01-01T00:00:00Z");
        await runs.Gateway.Api.ExpectAsync(HttpStatusCode.BadRequest, HttpMethod.Delete, $"runs/{id}?endedBy=01/02/2999");
        using HttpResponseMessage answer = await runs.Gateway.Api.SendAsync(HttpMethod.Delete, $"runs/{id}?endedBy={ended}");

        Assert.Equal(HttpStatusCode.NoContent, answer.StatusCode);
    }

    public void Dispose() => runs.Dispose();

    private Task<Child> DeleteAsync(int status, params string[] arguments) =>
        runs.Scratch.RunAsync(status, ["delete", .. arguments]);

    /// <summary><c>script</c> gives the command a terminal.</summary>
    private async Task<Child> AnswerAsync(string id, string answer, Func<Task> meanwhile)
    {
        string command = $"dotnet '{Scratch.Executable}' delete {id}";
        Child delete = runs.Scratch.StartProgram(Needs.Program("script"), "-qec", command, "/dev/null");
        await delete.SaysAsync(id);
        await meanwhile();
        delete.Input.Write(System.Text.Encoding.ASCII.GetBytes($"{answer}\n"));
        delete.Input.Flush();
        return delete;
    }
}
