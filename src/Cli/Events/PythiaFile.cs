using System.Text;

namespace JetRecoil.Cli;

/// <summary>The Pythia settings beside a Les Houches file. They may have been edited, so they are never replaced.</summary>
internal static class PythiaFile
{
    public static string NoneForStream(bool atCollider) =>
        "A stream gets no file of Pythia's settings. These events are showered, so set "
        + (atCollider ? "PartonLevel:ISR = off and PartonLevel:FSRinProcess = off." : "PartonLevel:FSR = off.");

    /// <returns>What the user must know of them.</returns>
    public static string WriteBeside(string eventFile, EventFileName name, bool atCollider)
    {
        bool isZstd = name.Compression == Compression.Zstd;
        eventFile = isZstd ? Path.ChangeExtension(eventFile, null) : eventFile;
        string path = name.Stem + ".cmnd";
        if (!WriteUnlessEdited(path, PythiaSettings.For(eventFile, atCollider)))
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

    /// <returns>Whether the file holds this text.</returns>
    public static bool WriteUnlessEdited(string path, string text) =>
        CommonOptions.AtUsersPath(path, () =>
        {
            byte[] bytes = Encoding.UTF8.GetBytes(text);
            if (Path.Exists(path))
            {
                return File.Exists(path)
                    && new FileInfo(path).Length == bytes.Length
                    && File.ReadAllBytes(path).SequenceEqual(bytes);
            }

            DurableFile.Write(path, bytes);
            return true;
        });
}
