using System.Globalization;
using System.Text;

namespace JetRecoil.Shower;

/// <summary>
/// Reads LHAPDF's format lhagrid1: a header, and then blocks. A block has a line each of x, Q and flavours, and a line of
/// x f for each x and Q. A line of three dashes ends the header and each block.
/// </summary>
internal ref struct GridReader
{
    public const int LargestFile = 32 << 20;

    /// <summary>Pairs of x and Q. The table takes about 100 bytes for each.</summary>
    public const int MostKnots = 200_000;

    private const int MostFlavours = 32;
    private const double LargestNumber = 1e30;

    private ReadOnlySpan<byte> rest;
    private int line;
    private int knots;

    private GridReader(ReadOnlySpan<byte> file) => rest = file.StartsWith(Encoding.UTF8.Preamble) ? file[3..] : file;

    private static ReadOnlySpan<byte> Dashes => "---"u8;

    private static ReadOnlySpan<byte> Blanks => " \t\r\n"u8;

    /// <exception cref="InvalidDataException">With the cause, as a sentence that begins in lower case.</exception>
    public static DensityGrid Read(ReadOnlySpan<byte> file)
    {
        string? cause = file switch
        {
            [] => "it is empty.",
            [0x1f, 0x8b, ..] => "it is compressed. Unpack it first, as with 'tar -xzf'.",
            _ when file.Contains((byte)0) => "it is not text in ASCII or UTF-8, as an lhagrid1 file is.",
            _ => null,
        };
        return cause is null ? new GridReader(file).ReadAll() : throw new InvalidDataException(cause);
    }

    private static bool Rises(double[] values) =>
        values[0] > 0 && values.Zip(values[1..]).All(pair => pair.Second > pair.First * (1 + 1e-12));

    private DensityGrid ReadAll()
    {
        SkipHeader();
        List<GridBlock> blocks = [];
        while (TryLine(out ReadOnlySpan<byte> first))
        {
            blocks.Add(ReadBlock(first, blocks.LastOrDefault()));
        }

        return blocks is [] ? throw CutShort() : new DensityGrid(blocks);
    }

    private void SkipHeader()
    {
        ReadOnlySpan<byte> key = "Format:"u8;
        while (TryLine(out ReadOnlySpan<byte> text))
        {
            if (text.SequenceEqual(Dashes))
            {
                return;
            }

            if (text.StartsWith(key) && text.IndexOf("lhagrid1"u8) < 0)
            {
                throw Fault("its Format is not lhagrid1.");
            }
        }

        throw new InvalidDataException(
            "it is no lhagrid1 file, since no line '---' ends its header. "
                + "A set's grids are its files NAME_0000.dat and so on."
        );
    }

    private GridBlock ReadBlock(ReadOnlySpan<byte> first, GridBlock? before)
    {
        double[] x = Numbers(first, MostKnots);
        Require(x.Length >= 4 && Rises(x) && x[^1] == 1, "there must be four or more values of x, which rise to 1.");
        Require(before is null || x.SequenceEqual(before.X), "the values of x differ from those of the block before.");
        double[] q = Numbers(Line(), MostKnots);
        Require(q.Length >= 2 && Rises(q), "there must be two or more values of Q, which are positive and rise.");
        Require(before is null || q[0] == before.Q[^1], "Q must begin where the block before has ended.");
        knots += (int)Math.Min((long)x.Length * q.Length, MostKnots + 1);
        Require(knots <= MostKnots, $"the grid has over {MostKnots} pairs of x and Q, which is the limit.");
        int[] flavours = Flavours(Line());
        double[] values = new double[x.Length * q.Length * flavours.Length];
        for (int start = 0; start < values.Length; start += flavours.Length)
        {
            ReadOnlySpan<byte> row = Line();
            Require(!row.SequenceEqual(Dashes), "the block ends before it has a line for each x and Q.");
            if (rest.IsEmpty)
            {
                throw CutShort();
            }

            int found = Fill(row, values.AsSpan(start, flavours.Length));
            Require(found == flavours.Length, "there must be one number for each flavour.");
        }

        Require(Line().SequenceEqual(Dashes), "the block has a line for each x and Q, and '---' must follow.");
        return new(x, q, flavours, values);
    }

    /// <summary>LHAPDF also takes 0 for the gluon. A set may lack c and b.</summary>
    private readonly int[] Flavours(ReadOnlySpan<byte> text)
    {
        double[] ids = Array.ConvertAll(Numbers(text, MostFlavours), id => id == 0 ? QcdConstants.GluonId : id);
        Require(
            ids.Distinct().Count() == ids.Length && ids.All(id => double.IsInteger(id) && Math.Abs(id) < 1e9),
            "the flavours must be different whole numbers."
        );
        Require(
            !((double[])[QcdConstants.GluonId, 1, 2, 3, -1, -2, -3]).Except(ids).Any(),
            "the flavours must include the gluon, and d, u and s with their antiquarks."
        );
        return Array.ConvertAll(ids, id => (int)id);
    }

    private readonly double[] Numbers(ReadOnlySpan<byte> text, int most)
    {
        double[] numbers = new double[Math.Min(most, text.Length / 2 + 1)];
        int count = Fill(text, numbers);
        Require(count <= numbers.Length, $"there are over {most} numbers, which is the limit.");
        return numbers[..count];
    }

    /// <returns>How many numbers there are, or one more than there is room for.</returns>
    private readonly int Fill(ReadOnlySpan<byte> text, Span<double> numbers)
    {
        int count = 0;
        for (; !text.IsEmpty && count < numbers.Length; count++)
        {
            ReadOnlySpan<byte> word = text.IndexOfAny(Blanks) is >= 0 and int end ? text[..end] : text;
            if (
                !double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out numbers[count])
                || !(Math.Abs(numbers[count]) < LargestNumber)
            )
            {
                throw Fault($"word {count + 1} is not a number under 1e30.");
            }

            text = text[word.Length..].TrimStart(Blanks);
        }

        return text.IsEmpty ? count : count + 1;
    }

    private ReadOnlySpan<byte> Line() => TryLine(out ReadOnlySpan<byte> text) ? text : throw CutShort();

    /// <summary>Passes over blank lines and comments.</summary>
    private bool TryLine(out ReadOnlySpan<byte> text)
    {
        text = default;
        while (text is [] or [(byte)'#', ..])
        {
            if (rest.IsEmpty)
            {
                return false;
            }

            int end = rest.IndexOfAny("\r\n"u8);
            int length = end < 0 ? rest.Length : end + (rest[end..].StartsWith("\r\n"u8) ? 2 : 1);
            text = rest[..length].Trim(Blanks);
            rest = rest[length..];
            line++;
        }

        return true;
    }

    private readonly void Require(bool holds, string rule)
    {
        if (!holds)
        {
            throw Fault(rule);
        }
    }

    private readonly InvalidDataException Fault(string what) => new($"on line {line}, {what}");

    private readonly InvalidDataException CutShort() =>
        new($"it is cut short: it ends on line {line}, and a whole file ends with a block and a line '---'.");
}
