using System.Globalization;
using System.Numerics;
using System.Text.RegularExpressions;

namespace JetRecoil.Cli;

/// <summary>Arguments that several commands take.</summary>
internal static partial class CommonOptions
{
    private static readonly Dictionary<string, int> SecondsPerUnit = new()
    {
        [""] = 1,
        ["s"] = 1,
        ["m"] = 60,
        ["min"] = 60,
        ["h"] = 3600,
        ["d"] = 86400,
    };

    public static Option<string> Out(string description, bool required = true, string placeholder = "DIR") =>
        AsLocalPath(
            new Option<string>("--out")
            {
                Description = description,
                Required = required,
                HelpName = placeholder,
            }
        );

    /// <summary>For a path that is written. To the file system, a URL is a folder named "root:" or "s3:".</summary>
    public static Option<string> AsLocalPath(Option<string> option)
    {
        option.Validators.Add(result =>
        {
            if (result.Tokens is [{ Value: "" }])
            {
                result.AddError($"{option.Name} is empty.");
            }
            else if (result.Tokens is [{ Value: var path }] && Url().IsMatch(path))
            {
                result.AddError($"{option.Name} is a URL, and must be a path on this machine.");
            }
        });
        return option;
    }

    public static Option<int> Workers(int least, string what = "Chunks computed at a time")
    {
        Option<int> option = Number(
            "--workers",
            $"{what}; by default one per core.",
            Math.Min(Environment.ProcessorCount, Math.Min(Attendance.MostCores, AddressSpace.MostWorkers)),
            least,
            Attendance.MostCores
        );
        option.Validators.Add(result =>
        {
            if (
                result.Tokens is [var given]
                && double.TryParse(given.Value, out double workers)
                && workers > AddressSpace.MostWorkers
            )
            {
                result.AddError($"--workers: only {AddressSpace.MostWorkers} fit. {AddressSpace.Advice}");
            }
        });
        return option;
    }

    /// <summary>A number in a range, in any form that a spec allows.</summary>
    public static Option<T> Number<T>(string name, string description, T byDefault, T least, T most)
        where T : INumber<T> =>
        new(name)
        {
            Description = description,
            HelpName = "N",
            DefaultValueFactory = _ => byDefault,
            CustomParser = result =>
            {
                try
                {
                    string text = result.Tokens[0].Value;
                    T value =
                        typeof(T) == typeof(double)
                            ? T.CreateSaturating(SpecNumbers.Real(text))
                            : T.CreateSaturating(SpecNumbers.Whole(text));
                    return value >= least && value <= most
                        ? value
                        : throw new FormatException($"must be from {least} to {most}.");
                }
                catch (FormatException error)
                {
                    result.AddError($"{name}: {error.Message}");
                    return byDefault;
                }
            },
        };

    /// <summary>Seconds, or a number with the unit s, m, h or d.</summary>
    public static Option<TimeSpan?> Duration(string name, string description) =>
        Time(name, $"{description} In seconds, or as 10m, 12h or 2d.", "90, 10m, 12h or 2d", ambiguous: []);

    /// <summary>A time after which runs are deleted. A user may mean days by 30, and months by 6m, so those are refused.</summary>
    public static Option<TimeSpan?> Age(string name, string description) =>
        Time(name, $"{description} As 45min, 12h or 30d.", "90s, 45min, 12h or 30d", ambiguous: ["", "m"]);

    public static T Checked<T>(string flag, Func<T> parse)
    {
        try
        {
            return parse();
        }
        catch (FormatException error)
        {
            throw new BadInputException($"{flag}: {error.Message}");
        }
    }

    public static T FromUsersFile<T>(string setting, string path, Func<string, T> read)
    {
        try
        {
            return read(path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new BadInputException($"{setting}: cannot read {path}: {error.Message}");
        }
    }

    public static void AtUsersPath(string path, Action write) =>
        AtUsersPath(path, () =>
        {
            write();
            return true;
        });

    /// <summary>Runs an action that first touches a path which the user named. If that fails, the path is at fault.</summary>
    public static T AtUsersPath<T>(string path, Func<T> open)
    {
        try
        {
            return open();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new BadInputException($"Cannot write to {path}: {error.Message}");
        }
    }

    private static Option<TimeSpan?> Time(string name, string description, string examples, string[] ambiguous) =>
        new(name)
        {
            Description = description,
            HelpName = "TIME",
            CustomParser = result =>
            {
                string text = result.Tokens[0].Value,
                    number = text.TrimEnd([.. "sminhd"]),
                    unit = text[number.Length..];
                if (
                    !ambiguous.Contains(unit)
                    && double.TryParse(number, NumberStyles.Float, null, out double count)
                    && count * SecondsPerUnit.GetValueOrDefault(unit) is > 0 and < 1e9 and double seconds
                )
                {
                    return TimeSpan.FromSeconds(seconds);
                }

                string fault = ambiguous.Contains(unit) ? "has no clear unit. Write a time" : "is not a time";
                result.AddError($"{name}: {SpecProblem.Quote(text)} {fault} such as {examples}.");
                return null;
            },
        };

    /// <summary>One letter before the colon is a Windows drive.</summary>
    [GeneratedRegex(@"\A[A-Za-z][A-Za-z0-9+.-]+://")]
    private static partial Regex Url();
}
