using System.Reflection;
using System.Text.RegularExpressions;
using ArchLoader = ArchUnitNET.Loader.ArchLoader;
using IType = ArchUnitNET.Domain.IType;

namespace JetRecoil.Tests;

/// <summary>References run one way, between the libraries and between the folders of each.</summary>
public partial class LayoutTests
{
    /// <summary>A folder may use those before it, but none that shares its line. A project's own name stands for its top folder.</summary>
    private static readonly string[][] Layers =
    [
        ["Shower/Numbers"],
        ["Shower/Qcd"],
        ["Shower/Events", "Shower/Densities"],
        ["Shower/Recoil", "Shower/Spin"],
        ["Shower/Models"],
        ["Shower/Papers"],
        ["Shower/Evolution", "Shower/Published"],
        ["Shower/Variations", "Shower/Collisions"],
        ["Shower/Matching"],
        ["Shower"],
        ["Analysis/Histograms", "Analysis/Jets", "Analysis/Fits", "Analysis/Surveys"],
        ["Analysis/Observables", "Analysis/Separated"],
        ["Analysis/Sampling"],
        ["Analysis/References"],
        ["Analysis/Processes"],
        ["Analysis/Points"],
        ["Analysis/Verdicts"],
        ["Analysis/Plans"],
        ["Analysis/Scans", "Analysis/FixedOrder"],
        ["Analysis/Limits"],
        ["Analysis/Cards"],
        ["Analysis"],
        ["Runs/Text"],
        ["Runs/Grids"],
        ["Runs/Specs"],
        ["Runs/Results"],
        ["Runs/Scan", "Runs/Limit", "Runs/Distributions", "Runs/FixedOrder"],
        ["Runs/Report"],
        ["Runs"],
        ["Reports/Events", "Reports/Export"],
        ["Reports/Tables"],
        ["Reports/Compare"],
        ["Reports/Plots"],
        ["Reports"],
    ];

    private static readonly Assembly[] Libraries =
    [
        .. ((Type[])[typeof(DipoleShower), typeof(NllTest), typeof(RunSpec), typeof(ResultFolder)]).Select(type =>
            type.Assembly
        ),
    ];

    [Fact]
    public void A_folder_uses_only_the_folders_before_it()
    {
        Dictionary<string, string> folders = FoldersByType();
        string? FolderOf(IType type) =>
            type.IsGenericParameter ? null : folders.GetValueOrDefault(OutermostName().Match(type.FullName).Value);
        int LayerOf(string folder) => Array.FindIndex(Layers, layer => layer.Contains(folder));

        (string From, string To, string Example)[] uses =
        [
            .. from type in new ArchLoader().LoadAssemblies(Libraries).Build().Types
            from dependency in type.Dependencies
            from target in dependency.TargetGenericArguments.Select(argument => argument.Type).Append(dependency.Target)
            where FolderOf(type) is not null && FolderOf(target) is not null && FolderOf(type) != FolderOf(target)
            select (FolderOf(type), FolderOf(target), $"{type.Name} uses {target.Name}"),
        ];

        Assert.Equal(Layers.SelectMany(layer => layer).Order(), folders.Values.Distinct().Order());
        Assert.Contains(uses, use => use is { From: "Analysis/Observables", To: "Analysis/Jets" });
        string[] wrong =
        [
            .. uses.Where(use => LayerOf(use.To) >= LayerOf(use.From)).Select(use => $"{use}").Distinct(),
        ];
        Assert.True(wrong is [], string.Join('\n', wrong));
    }

    [Theory]
    [InlineData("JetRecoil.Shower")]
    [InlineData("JetRecoil.Analysis", "MathNet.Numerics")]
    [InlineData("JetRecoil.Runs", "Fastenshtein", "YamlDotNet")]
    public void A_library_brings_only_its_own_packages(string library, params string[] packages) =>
        Assert.Equal(
            packages,
            Libraries
                .Single(assembly => assembly.GetName().Name == library)
                .GetReferencedAssemblies()
                .Select(reference => reference.Name!)
                .Where(name => name.Split('.')[0] is not ("System" or "JetRecoil"))
                .Order()
        );

    /// <summary>Public types keep their released namespace in any folder, so the folder is read from the source.</summary>
    private static Dictionary<string, string> FoldersByType() =>
        (
            from project in Libraries.Select(library => library.GetName().Name!.Split('.')[1])
            from file in Directory.GetFiles(Repository.PathOf($"src/{project}"), "*.cs", SearchOption.AllDirectories)
            let folder = Path.GetRelativePath(Repository.PathOf("src"), Path.GetDirectoryName(file)!).Replace('\\', '/')
            where !folder.StartsWith($"{project}/obj", StringComparison.Ordinal)
            from declared in Declaration().Matches(File.ReadAllText(file))
            select ($"JetRecoil.{project}.{declared.Groups[1]}{(declared.Groups[2].Success ? "`" : "")}", folder)
        )
            .Distinct()
            .ToDictionary();

    [GeneratedRegex(
        @"^(?:public|internal) [a-z ]*(?:class|struct|record|enum|interface|delegate \w+) ([A-Z]\w*)(<)?",
        RegexOptions.Multiline
    )]
    private static partial Regex Declaration();

    [GeneratedRegex(@"^[\w.]+`?")]
    private static partial Regex OutermostName();
}
