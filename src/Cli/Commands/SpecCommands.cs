using System.Text;
using System.Text.Json;
using JetRecoil.Gateway;
using Spectre.Console;

namespace JetRecoil.Cli;

/// <summary>The commands that help to write a spec. None computes anything.</summary>
internal static class SpecCommands
{
    private const string Plugin = "plugin";

    public static Command Init()
    {
        string[] names = [.. Examples.All.Select(example => example.Name), Plugin];
        var name = new Argument<string>("EXAMPLE")
        {
            Description = $"One of: {string.Join(", ", names)}.",
            DefaultValueFactory = _ => names[0],
        };
        Option<string> output = CommonOptions.Out(
            "The file to write, or - for standard output; by default EXAMPLE.yaml. For a plug-in, the folder.",
            required: false,
            "FILE"
        );
        var command = new Command("init", "Write an example spec, or the project of a plug-in.") { name, output };
        command.SetAction(parsed =>
        {
            string written = parsed.GetRequiredValue(name);
            string match = SpecNames.Match(written.Replace(".yaml", "", StringComparison.Ordinal), names)
                ?? throw new BadInputException(
                    $"There is no example {SpecProblem.Quote(written)}. {SpecNames.Suggest(written, names)}"
                );
            if (match == Plugin)
            {
                InitPlugin(parsed.GetValue(output) ?? PluginTemplate.Name);
                return;
            }

            (string path, string text) = (
                parsed.GetValue(output) ?? $"{match}.yaml",
                Examples.All.First(example => example.Name == match).Spec
            );
            if (path == "-")
            {
                Console.Write(text);
                return;
            }

            using FileStream file = CommonOptions.AtUsersPath(path, () => new FileStream(path, FileMode.CreateNew));
            file.Write(Encoding.UTF8.GetBytes(text));
            Disk.FlushAndClose(file);
            Console.Error.WriteLine($"Wrote {path}. Next: jetrecoil run {path} --out results");
            if (PythiaDriver.Serves(match))
            {
                Array.ForEach(PythiaDriver.WriteBeside(path, match), Console.Error.WriteLine);
                Console.Error.WriteLine("For hadrons and Rivet's plots, take the steps at the top of hadronise.cc.");
            }
        });
        return command;
    }

    public static Command Validate()
    {
        var json = new Option<bool>("--json") { Description = "Print only the spec, with its defaults filled in." };
        var command = new Command("validate", "Check a spec, and print its plan and expected CPU time.") { json };
        var spec = new SpecArguments(command);
        var plugins = new PluginFlags(command);
        command.SetAction(parsed =>
        {
            var plan = RunPlan.Of(spec.Read(parsed, plugins.Load(parsed)));
            var preview = RunPreview.Of(plan);
            Terminal.Warn(preview.Warnings);
            if (parsed.GetValue(json))
            {
                Console.WriteLine(JsonSerializer.Serialize(preview.Spec, JsonFormat.Indented));
            }
            else
            {
                PrintPlan(plan, preview);
            }
        });
        return command;
    }

    public static Command Schema()
    {
        var command = new Command("schema", "Print the JSON Schema of a spec.");
        var plugins = new PluginFlags(command);
        command.SetAction(parsed => Console.Write(Examples.Schema(plugins.Load(parsed).Records)));
        return command;
    }

    private static void InitPlugin(string folder)
    {
        if (folder == "-")
        {
            throw new BadInputException("--out: a plug-in's project is a folder, and cannot go to standard output.");
        }

        CommonOptions.AtUsersPath(folder, () => PluginTemplate.WriteTo(folder));
        Console.Error.WriteLine(
            $"Wrote {folder}. Next:\n  dotnet build {folder}\n"
                + $"  jetrecoil run {folder}/report.yaml --plugin {folder}/bin/{PluginTemplate.Name}.dll --out results"
        );
    }

    private static void PrintPlan(RunPlan plan, RunPreview preview)
    {
        long[] events = plan.Expect().Events;
        double[] seconds = plan.ExpectedSeconds;
        Table table = Terminal.NewTable("point", "events", "chunks", "CPU time");
        foreach ((int i, Point point) in plan.Points.Index())
        {
            table.AddPlainRow(
                point.Key,
                $"{events[i]}",
                $"{(events[i] + point.ChunkEvents - 1) / point.ChunkEvents}",
                Terminal.Duration(seconds[i])
            );
        }

        Console.WriteLine($"The spec is valid: {plan.Spec.ToJson()}");
        Terminal.Out.Write(table);
        Console.WriteLine(
            $"{preview.Points} points, and roughly {Terminal.Duration(preview.CpuSeconds)} of CPU time. {preview.Proviso}".TrimEnd()
        );
    }
}
