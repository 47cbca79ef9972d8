using JetRecoil.Gateway;

namespace JetRecoil.Cli;

/// <summary>What <c>init lep</c> writes beside its spec: a program that runs Pythia, and settings that feed it from a pipe.</summary>
internal static class PythiaDriver
{
    public const string Example = "lep";

    /// <returns>What the user must know of each file.</returns>
    public static string[] WriteBeside(string spec)
    {
        (string Name, string Text)[] files =
        [
            ("hadronise.cc", Examples.Resource("lep/hadronise.cc")),
            ("hadronise.cmnd", $"{PythiaSettings.For("/dev/stdin")}\n{Examples.Resource("lep/tune.cmnd")}"),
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
