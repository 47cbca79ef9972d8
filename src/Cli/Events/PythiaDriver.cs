using JetRecoil.Gateway;

namespace JetRecoil.Cli;

/// <summary>What <c>init lep</c> and <c>init lhc</c> write beside their specs, to hadronise the events and compare them with data.</summary>
internal static class PythiaDriver
{
    private const string Lep = "lep",
        Lhc = "lhc";

    public static bool Serves(string example) => example is Lep or Lhc;

    /// <returns>What the user must know of each file.</returns>
    public static string[] WriteBeside(string spec, string example)
    {
        string steps = Examples.Resource($"{example}/steps.sh");
        string settings = PythiaSettings.For("/dev/stdin", atCollider: example == Lhc);
        (string Name, string Text)[] files =
        [
            (
                "hadronise.cc",
                $"// JetRecoil's docs/{example}.md explains these steps, for bash:\n/*\n{steps}*/\n\n"
                    + Examples.Resource("pythia/hadronise.cc")
            ),
            ("hadronise.cmnd", $"{settings}\n! The settings that were fitted to data.\ninclude = tune.cmnd\n"),
            ("tune.cmnd", Examples.Resource($"{example}/tune.cmnd")),
            ("compare.py", Examples.Resource("pythia/compare.py")),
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
