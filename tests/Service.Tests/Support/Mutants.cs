using System.Text;

namespace JetRecoil.Tests;

/// <summary>Seeded damage to good inputs. JETRECOIL_FUZZ sets the number of cases, for a long search.</summary>
internal static class Mutants
{
    private static readonly int Cases = int.Parse(Environment.GetEnvironmentVariable("JETRECOIL_FUZZ") ?? "1500");

    /// <summary>Lengths and numbers at the ends of their ranges.</summary>
    public static byte[][] Binary { get; } =
    [
        [0xFF, 0xFF, 0xFF, 0xFF, 0x07],
        [0xFF, 0xFF, 0xFF, 0xFF, 0x0F],
        .. ((short[])[0, -1, 300, -1074, short.MinValue, short.MaxValue]).Select(BitConverter.GetBytes),
        .. ((long[])[0, 1, -1, int.MaxValue, long.MaxValue, long.MinValue]).Select(BitConverter.GetBytes),
        .. ((double[])[double.NaN, double.PositiveInfinity, double.MaxValue, -1, 1e-300]).Select(BitConverter.GetBytes),
    ];

    public static byte[][] Text { get; } =
    [
        .. (
            "0 -0 -1 1 2 1e308 1e-308 1e999 1e15 1e-7 0.5 9223372036854775807 .inf .nan null true ~ [] {} [[]] [null] \"\" ' \" "
            + "[ ] { } , : \n \t \0 # &a *a << !!binary ? | > --- % \\u \\ud800 \uFEFF é gg limit distributions slice y23"
        )
            .Split(' ')
            .Select(Encoding.UTF8.GetBytes),
    ];

    /// <summary>Fails with one example for each kind of exception that escapes.</summary>
    public static void Survives(byte[][] seeds, byte[][] words, Action<byte[]> use)
    {
        var random = new Random(1);
        Dictionary<string, string> escaped = [];
        for (int i = 0; i < Cases; i++)
        {
            byte[] mutant = seeds[random.Next(seeds.Length)];
            for (int changes = 1 + random.Next(2) * random.Next(4); changes > 0; changes--)
            {
                mutant =
                    Mutate(mutant, random.GetItems(seeds, 1)[0], random.GetItems(words, 1)[0], words == Text, random);
            }

            if (Record.Exception(() => use(mutant)) is { } error)
            {
                string shown = words == Text ? Encoding.UTF8.GetString(mutant) : Convert.ToHexString(mutant);
                escaped.TryAdd(
                    $"{error.GetType()} {error.TargetSite}",
                    $"Case {i}: {error}\n{SpecProblem.Printable(shown, 900)}"
                );
            }
        }

        Assert.True(escaped.Count == 0, string.Join("\n\n", escaped.Values));
    }

    private static byte[] Mutate(byte[] bytes, byte[] other, byte[] word, bool isText, Random random)
    {
        int at = random.Next(bytes.Length + 1);
        int from = random.Next(other.Length);
        byte[] Replaced(int start, int end, byte[] with) =>
            [.. bytes[..start], .. with, .. bytes[Math.Min(end, bytes.Length)..]];
        bool InWord(int i) => i >= 0 && i < bytes.Length && !" \n,:[]{}\"".Contains((char)bytes[i]);
        int first = at,
            last = at;
        for (; isText && InWord(first - 1); first--) { }
        for (; isText && InWord(last); last++) { }
        return random.Next(8) switch
        {
            0 => Replaced(at, at + 1, [(byte)random.Next(256)]),
            1 => Replaced(at, at + 1, [(byte)(bytes.ElementAtOrDefault(at) ^ (1 << random.Next(8)))]),
            2 => Replaced(at, at + random.Next(40), []),
            3 => Replaced(at, at, other[from..Math.Min(from + random.Next(60), other.Length)]),
            _ => Replaced(first, isText ? last : at + word.Length, word),
        };
    }
}
