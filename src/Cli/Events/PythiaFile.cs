using System.Text;

namespace JetRecoil.Cli;

/// <summary>The Pythia settings beside a Les Houches file. They may have been edited, so they are never replaced.</summary>
internal static class PythiaFile
{
    /// <returns>What the user must know of them.</returns>
    public static string WriteBeside(string eventFile, EventFileName name)
    {
        bool isZstd = name.Compression == Compression.Zstd;
        eventFile = isZstd ? Path.ChangeExtension(eventFile, null) : eventFile;
        string path = name.Stem + ".cmnd";
        byte[] settings = Encoding.UTF8.GetBytes(PythiaSettings.For(eventFile));
        if (!File.Exists(path))
        {
            CommonOptions.AtUsersPath(path, () => DurableFile.Write(path, settings));
        }
        else if (new FileInfo(path).Length != settings.Length || !File.ReadAllBytes(path).SequenceEqual(settings))
        {
            return $"{path} is left as it was, and may name another event file. Delete it to get new Pythia settings.";
        }

        return $"Pythia's settings are in {path}."
            + (isZstd ? " Pythia reads no zstd, so unpack the events for it." : "")
            + (
                PythiaSettings.CanName(eventFile)
                    ? ""
                    : $" Pythia cannot take the event file's name: link the file to {PythiaSettings.StandInName}."
            );
    }
}
