using System.Text;
using System.Text.Json.Nodes;

namespace JetRecoil.Tests;

/// <summary>The manual's own commands save a store while its gateway works, and bring it back.</summary>
[Long]
public sealed class BackupTests
{
    private const string Small = "{kind: distributions, observables: y23, events: 500}",
        Large = "{kind: distributions, observables: y23, events: 1e6}";

    [Fact]
    public async Task A_folder_comes_back_whole()
    {
        Needs.Program("rsync");
        using var scratch = new Scratch();
        (Child gateway, Api api) = await scratch.ServeAsync("--workers", "0");

        string[] ids = await BackUpAndLoseAsync(api, scratch, "Backing up a folder");
        gateway.Kill();
        await FollowAsync(scratch, "Backing up a folder", block: 1);
        await scratch.ServeAsync(api);

        await AreBackAsync(api, ids);
    }

    [Fact]
    public async Task Redis_comes_back_whole_and_its_bytes_are_counted()
    {
        using var cluster = new Cluster();
        cluster.Scratch.Variables["REDIS_HOST"] = cluster.Connection.Split(':')[0];
        cluster.Scratch.Variables["REDIS_PORT"] = cluster.Connection.Split(':')[1];
        Child redis = await cluster.StartRedisAsync(),
            gateway = await cluster.StartGatewayAsync();

        string[] ids = await BackUpAndLoseAsync(cluster.Api, cluster.Scratch, "Backing up Redis");
        gateway.Kill();
        redis.Kill();
        await FollowAsync(cluster.Scratch, "Backing up Redis", block: 1);
        await cluster.StartRedisAsync();
        await cluster.StartGatewayAsync(workers: 2);

        await AreBackAsync(cluster.Api, ids);
        string[] states = await Task.WhenAll(
            ids.Select(id => cluster.RedisAsync("hget", $"jetrecoil/state/run/{id}/run", "data"))
        );
        string metrics = Encoding.UTF8.GetString(await cluster.Api.BytesAsync("/metrics")).Replace("{}", "");
        Assert.Contains($"\njetrecoil_stored_bytes {states.Sum(Encoding.UTF8.GetByteCount)}\n", metrics);
    }

    /// <returns>A run that was finished at the backup, and one that was under way. Both are then deleted.</returns>
    private static async Task<string[]> BackUpAndLoseAsync(Api api, Scratch scratch, string section)
    {
        Child worker = scratch.Start("worker", "--server", api.Url, "--workers", "1");
        string[] ids = [await api.SubmitAsync(Small), await api.SubmitAsync(Large)];
        await api.EndsAsync(ids[0]);
        await api.ProgressesAsync(ids[1]);
        worker.Kill();
        Assert.False((bool)(await api.GetAsync($"runs/{ids[1]}"))["finished"]!);
        await FollowAsync(scratch, section, block: 0);
        await scratch.RunAsync(0, ["delete", .. ids, "--force", "--server", api.Url]);
        await api.SubmitAsync(Small);
        return ids;
    }

    private static async Task AreBackAsync(Api api, string[] ids)
    {
        JsonNode listed = await api.WaitAsync("runs", _ => true);
        Assert.Equal(ids.Reverse(), listed["runs"]!.AsArray().Select(run => (string?)run!["id"]));
        await api.HasUndisturbedBytesAsync(ids[0], Small);
        await api.HasUndisturbedBytesAsync(ids[1], Large);
    }

    private static Task<Child> FollowAsync(Scratch scratch, string section, int block)
    {
        string text = File.ReadAllText(Repository.PathOf("docs/housekeeping.md")).Split($"## {section}\n")[1];
        return scratch.StartProgram("sh", "-ec", text.Split("```sh\n")[block + 1].Split("```")[0]).ExitsWithAsync(0);
    }
}
