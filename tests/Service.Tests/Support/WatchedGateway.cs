using System.Collections.Concurrent;
using JetRecoil.Gateway;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;
using Orleans.Storage;

namespace JetRecoil.Tests;

/// <summary>A gateway without workers in the test's own process, whose grain calls and writes are recorded.</summary>
internal sealed class WatchedGateway(FileGrainStorage files) : IIncomingGrainCallFilter, IGrainStorage, IStore
{
    private int writes;

    public Api Api { get; } = new();

    /// <summary>By method, with the type of the caller if that is a grain.</summary>
    public ConcurrentQueue<string> Calls { get; } = [];

    /// <summary>Those that have succeeded.</summary>
    public int Writes => writes;

    /// <summary>A write takes effect and yet fails, as when a file is renamed but its folder is not flushed.</summary>
    public bool WritesFail { get; set; }

    /// <summary>The files may be changed behind the grains' backs.</summary>
    public bool IsShared { get; set; }

    public async Task<InProcessSilo> StartAsync(Catalogue? catalogue = null)
    {
        WebApplicationBuilder builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
        builder.Services.AddSingleton(catalogue ?? Catalogue.BuiltIn).AddEmbeddedSilo(files, workers: 0);
        builder.Services.AddSingleton<IIncomingGrainCallFilter>(this);
        builder.Services.AddSingleton<IGrainStorage>(this).AddSingleton<IStore>(this);
        WebApplication host = builder.BuildGateway(new Access(Api.Url, token: null));
        await host.StartAsync();
        return new InProcessSilo(host, files);
    }

    public Task Invoke(IIncomingGrainCallContext context)
    {
        if (context.Grain is IAggregatorGrain or ISchedulerGrain && context.SourceId != context.TargetId)
        {
            string? caller = context.SourceId?.Type.ToString();
            Calls.Enqueue(caller is "run" or "scheduler" ? $"{context.MethodName} from {caller}" : context.MethodName);
        }

        return context.Invoke();
    }

    public async Task WriteStateAsync<T>(string stateName, GrainId grainId, IGrainState<T> grainState)
    {
        await files.WriteStateAsync(stateName, grainId, grainState);
        Interlocked.Add(ref writes, WritesFail ? throw new IOException("The folder was not flushed.") : 1);
    }

    public Task ReadStateAsync<T>(string stateName, GrainId grainId, IGrainState<T> grainState) =>
        files.ReadStateAsync(stateName, grainId, grainState);

    public Task ClearStateAsync<T>(string stateName, GrainId grainId, IGrainState<T> grainState) =>
        files.ClearStateAsync(stateName, grainId, grainState);

    public Task<bool> HasChangedAsync(string stateName, GrainId grain, string? etag) => Task.FromResult(IsShared);

    public Task<long> BytesAsync(string stateName, IEnumerable<GrainId> grains) => files.BytesAsync(stateName, grains);

    public Task ProbeAsync() => files.ProbeAsync();

    public Task<string?> OutsidersAsync() => files.OutsidersAsync();
}
