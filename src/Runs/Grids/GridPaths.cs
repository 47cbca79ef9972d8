using System.Text;
using System.Text.RegularExpressions;

namespace JetRecoil.Runs;

/// <summary>Finds and reads the file that a set's name or path stands for.</summary>
internal static partial class GridPaths
{
    public const string Toy = "toy";
    public const string Variable = "LHAPDF_DATA_PATH";

    private const int LongestName = 100;

    /// <summary>
    /// What a spec records: the set's name, with /N for a member other than 0. It has no folder, which differs between
    /// machines, and only characters that are plain text in every file.
    /// </summary>
    public static string NameOf(string written)
    {
        string path = Path.TrimEndingDirectorySeparator(written);
        string name = Member().IsMatch(path) ? path : Path.GetFileName(path);
        if (MemberFile().Match(name) is { Success: true } file)
        {
            string set = file.Groups["set"].Value;
            bool isOfSet =
                file.Groups["member"].Value == "0000" || Path.GetFileName(Path.GetDirectoryName(path)) == set;
            name = isOfSet ? $"{set}/{file.Groups["member"].Value}" : Path.GetFileNameWithoutExtension(name);
        }

        if (Member().Match(name) is { Success: true } member)
        {
            name = $"{member.Groups["set"].Value}/{member.Groups["member"].Value.TrimStart('0')}".TrimEnd('/');
        }

        name = NotPlain().Replace(name[..Math.Min(name.Length, LongestName)], "_");
        return name is [] || SpecNames.AreSame(name, Toy) ? $"{name}_grid" : name;
    }

    /// <exception cref="InvalidDataException">With a whole sentence that names the file and the cause.</exception>
    public static GridFile Read(string written)
    {
        bool isDots = Path.GetFileName(Path.TrimEndingDirectorySeparator(written)) is "." or "..";
        written = isDots ? Path.GetFullPath(written) : written;
        string path = Locate(written);
        try
        {
            RequireUsualInterpolation(path);
            return new GridFile(NameOf(written), LimitedFile.Read(path, GridReader.LargestFile));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or InvalidDataException)
        {
            throw new InvalidDataException(SpecProblem.Printable($"{path} cannot be used: {error.Message}", 1000));
        }
    }

    /// <summary>A file, a set's folder, or a set in LHAPDF's folders. Pythia keeps its grids with no folder of their own.</summary>
    private static string Locate(string written)
    {
        Match member = Member().Match(written);
        string set = member.Success ? member.Groups["set"].Value : Path.TrimEndingDirectorySeparator(written);
        string file = $"{Path.GetFileName(set)}_{member.Groups["member"].Value.PadLeft(4, '0')}.dat";
        string[] folders = set == Path.GetFileName(set) ? SearchPath() : [];
        string[] places =
        [
            written,
            Path.Combine(set, file),
            .. folders.SelectMany(folder => (string[])[Path.Combine(folder, set, file), Path.Combine(folder, file)]),
        ];
        if (places.FirstOrDefault(File.Exists) is { } found)
        {
            return found;
        }

        string unknown = $"'{written}' is not {Toy}, a file or a folder, and";
        bool isPath = set != Path.GetFileName(set) || set.EndsWith(".dat", StringComparison.Ordinal);
        string cause =
            Directory.Exists(set) ? $"the folder {set} has no file {file}."
            : isPath ? $"there is no file or folder {written}."
            : folders is [] ? $"{unknown} {Variable} is not set. Set it to the folder that holds your sets."
            : $"{unknown} there is no {file} in {Variable} ({string.Join(Path.PathSeparator, folders)}).";
        throw new InvalidDataException(SpecProblem.Printable(cause, 1000));
    }

    /// <summary>LHAPDF also knows the variable's old name.</summary>
    private static string[] SearchPath() =>
        (Environment.GetEnvironmentVariable(Variable) ?? Environment.GetEnvironmentVariable("LHAPATH") ?? "").Split(
            Path.PathSeparator,
            StringSplitOptions.RemoveEmptyEntries
        );

    /// <summary>A set's .info file is not needed, but it can ask for what this reader does not do.</summary>
    private static void RequireUsualInterpolation(string path)
    {
        string set = MemberFile().Match(Path.GetFileName(path)).Groups["set"].Value;
        string info = Path.Combine(Path.GetDirectoryName(path) ?? "", $"{set}.info");
        if (File.Exists(info) && OtherInterpolator().IsMatch(Encoding.UTF8.GetString(LimitedFile.Read(info, 1 << 20))))
        {
            throw new InvalidDataException(
                $"{set}.info asks for an Interpolator other than LHAPDF's default, logcubic."
            );
        }
    }

    [GeneratedRegex(@"\A(?<set>[^/\\]+)/(?<member>[0-9]{1,4})\z")]
    private static partial Regex Member();

    [GeneratedRegex(@"\A(?<set>.+)_(?<member>[0-9]{4})\.dat\z")]
    private static partial Regex MemberFile();

    [GeneratedRegex("[^A-Za-z0-9._+/-]")]
    private static partial Regex NotPlain();

    [GeneratedRegex("""^Interpolator:(?![ \t'"]*logcubic)""", RegexOptions.Multiline | RegexOptions.IgnoreCase)]
    private static partial Regex OtherInterpolator();
}
