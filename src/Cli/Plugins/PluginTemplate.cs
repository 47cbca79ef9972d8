using System.IO.Compression;
using System.Reflection;
using System.Text;

namespace JetRecoil.Cli;

/// <summary>
/// The project that <c>init plugin</c> writes. It comes with packages of this program's own two libraries, so that it builds
/// with no network, and against the very code that will run it.
/// </summary>
internal static class PluginTemplate
{
    public const string Name = "MyPlugin";
    private const string Resources = "plugin/";

    private static string Project =>
        $"""
        <Project Sdk="Microsoft.NET.Sdk">
          <PropertyGroup>
            <TargetFramework>net{Environment.Version.Major}.0</TargetFramework>
            <Nullable>enable</Nullable>
            <ImplicitUsings>enable</ImplicitUsings>
            <!-- It runs for every emission, so a Debug build is optimised too. -->
            <Optimize>true</Optimize>
            <!-- A run knows the .dll by its hash. These keep the folder, the commit, line ends and Debug or Release out of it. -->
            <DebugType>none</DebugType>
            <PathMap>$(MSBuildProjectDirectory.Replace(',', ',,').Replace('=', '=='))=/_</PathMap>
            <IncludeSourceRevisionInInformationalVersion>false</IncludeSourceRevisionInInformationalVersion>
            <GenerateAssemblyConfigurationAttribute>false</GenerateAssemblyConfigurationAttribute>
            <OutputPath>bin</OutputPath>
            <AppendTargetFrameworkToOutputPath>false</AppendTargetFrameworkToOutputPath>
            <!-- The packages come from the folder beside this file, and stay out of the machine's shared cache. -->
            <RestoreSources>$(MSBuildProjectDirectory)/packages</RestoreSources>
            <RestorePackagesPath>$(MSBuildProjectDirectory)/obj/packages</RestorePackagesPath>
            <ManagePackageVersionsCentrally>false</ManagePackageVersionsCentrally>
          </PropertyGroup>
          <ItemGroup>
            <PackageReference Include="JetRecoil.Analysis" Version="{JsonFormat.ProductVersion}" />
          </ItemGroup>
        </Project>

        """;

    /// <returns>The folder.</returns>
    public static DirectoryInfo WriteTo(string folder)
    {
        if (Path.Exists(folder) && (File.Exists(folder) || Directory.EnumerateFileSystemEntries(folder).Any()))
        {
            throw new IOException("it is there already, and is not an empty folder. Choose another --out.");
        }

        Directory.CreateDirectory(Path.Combine(folder, "packages"));
        foreach ((string path, byte[] content) in Files())
        {
            using var file = new FileStream(Path.Combine(folder, path), FileMode.CreateNew);
            file.Write(content);
            Disk.FlushAndClose(file);
        }

        return new DirectoryInfo(folder);
    }

    private static IEnumerable<(string Path, byte[] Content)> Files()
    {
        Assembly program = typeof(PluginTemplate).Assembly;
        string[] resources = program.GetManifestResourceNames();
        foreach (string name in resources.Where(name => name.StartsWith(Resources, StringComparison.Ordinal)))
        {
            var content = new MemoryStream();
            program.GetManifestResourceStream(name)!.CopyTo(content);
            yield return (name[Resources.Length..], content.ToArray());
        }

        Assembly shower = typeof(JetRecoil.Shower.ShowerModel).Assembly;
        yield return ($"{Name}.csproj", Encoding.UTF8.GetBytes(Project));
        yield return PackageOf(shower, dependency: null);
        yield return PackageOf(typeof(EventShape).Assembly, shower.GetName().Name);
    }

    /// <summary>For compiling against, a package needs no more than its manifest, its library and that library's documentation.</summary>
    private static (string Path, byte[] Content) PackageOf(Assembly library, string? dependency)
    {
        string id = library.GetName().Name!;
        string version = JsonFormat.ProductVersion;
        string needs = dependency is null ? "" : $"""<dependency id="{dependency}" version="{version}" />""";
        var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            using (var manifest = new StreamWriter(zip.CreateEntry($"{id}.nuspec").Open()))
            {
                manifest.Write(
                    $"""
                    <package><metadata>
                      <id>{id}</id><version>{version}</version>
                      <authors>The JetRecoil maintainers</authors><description>For building plug-ins.</description>
                      <dependencies>{needs}</dependencies>
                    </metadata></package>
                    """
                );
            }

            string[] files = [library.Location, Path.ChangeExtension(library.Location, ".xml")];
            foreach (string file in files.Where(File.Exists))
            {
                zip.CreateEntryFromFile(file, $"lib/net{Environment.Version.Major}.0/{Path.GetFileName(file)}");
            }
        }

        return ($"packages/{id}.{version}.nupkg", bytes.ToArray());
    }
}
