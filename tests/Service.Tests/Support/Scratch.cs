namespace JetRecoil.Tests;

/// <summary>A temporary folder, with the processes that a test starts in it. All go when the test ends.</summary>
internal sealed class Scratch : IDisposable
{
    public const string Profiling = "DOTNET_TieredPGO";

    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("jetrecoil-test-");
    private readonly List<Child> children = [];

    public static string Executable { get; } = Path.Combine(AppContext.BaseDirectory, "jetrecoil.dll");

    public string this[string name] => Path.Combine(folder.FullName, name);

    /// <summary>A process that lives for seconds never earns back what it spends on profiling its own code.</summary>
    public Dictionary<string, string> Variables { get; } = new() { [Profiling] = "0" };

    public string Write(string name, string text)
    {
        File.WriteAllText(this[name], text);
        return this[name];
    }

    public Child StartProgram(string program, params string[] arguments)
    {
        children.Add(new Child(program, arguments, folder.FullName, Variables));
        return children[^1];
    }

    public Child Start(params string[] arguments) => StartProgram("dotnet", [Executable, .. arguments]);

    public async Task<Child> RunAsync(int expectedStatus, params string[] arguments) =>
        await Start(arguments).ExitsWithAsync(expectedStatus);

    public async Task<(Child Process, Api Api)> ServeAsync(params string[] arguments)
    {
        var api = new Api();
        return (await ServeAsync(api, arguments), api);
    }

    public async Task<Child> ServeAsync(Api api, params string[] arguments)
    {
        Child gateway = Start(["serve", "--urls", api.Url, .. arguments]);
        await gateway.SaysAsync("Application started");
        return gateway;
    }

    public void Dispose()
    {
        if (TestContext.Current.TestState?.Result == TestResult.Failed)
        {
            children.ForEach(
                child => TestContext.Current.TestOutputHelper?.WriteLine($"Process {child.Id}:\n{child.Errors}")
            );
        }

        children.ForEach(child => child.Dispose());
        folder.Delete(recursive: true);
    }
}
