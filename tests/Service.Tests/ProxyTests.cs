using System.Net;
using System.Text.Json.Nodes;
using JetRecoil.Cli;
using Microsoft.AspNetCore.Builder;
using static System.Net.Http.HttpMethod;

namespace JetRecoil.Tests;

/// <summary>The gateway and its clients, with a reverse proxy between them.</summary>
[Collection(nameof(ServedGateway))]
public sealed class ProxyTests(ServedGateway gateway) : IDisposable
{
    private const string Prefix = "X-Forwarded-Prefix";
    private const string Small = "{kind: distributions, observables: thrust, events: 100}";

    private readonly Scratch scratch = new();

    /// <summary>A root of null stands for links that are relative.</summary>
    [Theory]
    [InlineData("", "Accept", "*/*", "")]
    [InlineData("", Prefix, "/", "")]
    [InlineData("", Prefix, "/jetrecoil/", "/jetrecoil")]
    [InlineData("", Prefix, "/api", "/api")]
    [InlineData("/", Prefix, "/jetrecoil", "/jetrecoil")]
    [InlineData("/jetrecoil", Prefix, "/jetrecoil", "/jetrecoil")]
    [InlineData("/api/jetrecoil", "X-Forwarded-For", "127.0.0.1", "/api/jetrecoil")]
    [InlineData("", "X-Forwarded-For", "127.0.0.1", null)]
    [InlineData("", Prefix, "//elsewhere.invalid", null)]
    [InlineData("", Prefix, "https://elsewhere.invalid", null)]
    [InlineData("", Prefix, "/a/../b", null)]
    [InlineData("", Prefix, "/\\\"><b>", null)]
    public async Task Links_keep_the_prefix(string kept, string header, string value, string? root)
    {
        Api api = gateway.Api;
        Task<JsonNode> GetAsync(string path) =>
            api.ExpectAsync(HttpStatusCode.OK, Get, kept + path, null, (header, value));

        using HttpResponseMessage created = await api.SendAsync(
            Post,
            $"{kept}/api/v1/runs",
            Small,
            (header, value),
            ("Idempotency-Key", nameof(Links_keep_the_prefix))
        );
        string id = (string)JsonNode.Parse(await created.Content.ReadAsStringAsync())!["id"]!;
        await api.EndsAsync(id);

        Assert.Equal($"{root ?? "../.."}/api/v1/runs/{id}", created.Headers.Location!.OriginalString);
        Assert.Equal(
            $"{root ?? "../../../.."}/api/v1/runs/{id}/archive",
            (string?)(await GetAsync($"/api/v1/runs/{id}/files"))[0]!["url"]
        );
        Assert.Equal(
            root == "" ? "/" : root ?? "..",
            (string?)(await GetAsync("/openapi/v1.json"))["servers"]![0]!["url"]
        );
    }

    [Fact]
    public async Task A_prefix_opens_nothing_without_a_proxy_or_past_the_guard()
    {
        Api api = gateway.Api;

        await api.ExpectAsync(HttpStatusCode.NotFound, Get, "/x/api/v1/runs");
        await api.ExpectAsync(HttpStatusCode.NotFound, Get, "/x/api/v1/runs", null, (Prefix, "/jetrecoil"));
        await api.ExpectAsync(HttpStatusCode.Forbidden, Get, "/x/healthz", null, (Prefix, "/x"), ("Host", "a.invalid"));
    }

    [Theory]
    [InlineData(301, "redirects to https://127.0.0.1/, which is not followed")]
    [InlineData(400, "write https://")]
    [InlineData(404, "--server must end in that path")]
    [InlineData(413, "client_max_body_size 32m")]
    [InlineData(502, "cannot reach the gateway")]
    [InlineData(504, "proxy_read_timeout")]
    public async Task A_client_explains_the_page_of_a_proxy(int status, string cause)
    {
        await using WebApplication proxy = await StandInServer.StartAsync(context =>
        {
            (context.Response.StatusCode, context.Response.Headers.Location) = (status, "https://127.0.0.1/");
            return context.Response.Body.WriteAsync("<html>"u8.ToArray()).AsTask();
        });
        using var connection = new GatewayConnection(proxy.Urls.Single());

        Exception error = await Assert.ThrowsAnyAsync<Exception>(() => new GatewayClient(connection).SubmitAsync([]));

        Assert.Contains(cause, error.Message);
    }

    [Fact]
    [Long]
    public async Task Through_nginx_a_run_says_that_its_results_are_too_large_and_goes_on_once_they_are_not()
    {
        string[] shapes = "y23 BT BW FC1 S0 M0 FC0.5 S0.5 M0.5 thrust FC0 S1 M1 C rho durham34".Split(' ');
        string bins = string.Join(", ", shapes.Select(shape => $"{shape}: {{min: 0, max: 0.1, count: 1000}}"));
        string spec =
            $"{{kind: distributions, observables: [{string.Join(", ", shapes)}], bins: {{{bins}}}, "
            + "showers: jet-recoil, variations: true, events: 2000}";
        var api = new Api();
        var nginx = new Nginx(scratch, api);
        scratch.Variables["JETRECOIL_TOKEN"] = api.Token = "for-users";
        scratch.Variables["JETRECOIL_WORKER_TOKEN"] = "for-workers";
        scratch.Variables["JETRECOIL_SERVER"] = nginx.Url;
        scratch.Variables["JETRECOIL_CA_CERTIFICATE"] = "root.pem";
        await nginx.StartAsync(("client_max_body_size 32m;", ""));
        await scratch.ServeAsync(api, "--workers", "0");
        Child worker = scratch.Start("worker", "--workers", "1"),
            client = scratch.Start("submit", scratch.Write("spec.yaml", spec), "--out", "results");

        await worker.SaysAsync("This worker is refused work");
        await client.SaysAsync("client_max_body_size");
        await api.NotesAsync(client.Output, "client_max_body_size 32m");
        Assert.Single(worker.Errors.Split('\n'), line => line.Contains("WRN") && line.Contains("client_max_body_size"));
        await nginx.StartAsync();

        await client.ExitsWithAsync(0);
        Assert.Equal(await Undisturbed.ParquetAsync(spec), File.ReadAllBytes(scratch["results/histograms.parquet"]));
    }

    public void Dispose() => scratch.Dispose();
}
