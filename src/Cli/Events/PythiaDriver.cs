using JetRecoil.Gateway;

namespace JetRecoil.Cli;

/// <summary>What <c>init lep</c> writes beside its spec, to hadronise its events and compare them with data.</summary>
internal static class PythiaDriver
{
    public const string Example = "lep";

    /// <returns>What the user must know of each file.</returns>
    public static string[] WriteBeside(string spec)
    {
        (string Name, string Text)[] files =
        [
            ("hadronise.cc", Examples.Resource("lep/hadronise.cc")),
            ("hadronise.cmnd", $"{PythiaSettings.For("/dev/stdin")}\n! The strings' settings.\ninclude = tune.cmnd\n"),
            ("tune.cmnd", Examples.Resource("lep/tune.cmnd")),
            ("compare.py", Examples.Resource("lep/compare.py")),
        ];
        return Array.ConvertAll(files, file =>
        {
            string path = Path.Combine(Path.GetDirectoryName(spec) ?? "", file.Name);
            return PythiaFile.WriteUnlessEdited(path, file.Text)
                ? $"Wrote {path}."
                : $"{path} is there already, and is left as it was.";
        });
    }
}
