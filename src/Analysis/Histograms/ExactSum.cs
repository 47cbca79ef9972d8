using System.Numerics;

namespace JetRecoil.Analysis;

/// <summary>
/// A sum of doubles without rounding, as an odd integer times a power of two. Exact addition is associative, so merged
/// histograms do not depend on the order in which chunks arrive, and no chunk has to wait for an earlier one.
/// </summary>
internal readonly record struct ExactSum
{
    /// <summary>The place of a double's lowest bit, and that over its highest.</summary>
    private const int LowestExponent = -1074,
        HighestExponent = 1024;

    private const int MostBytes = (HighestExponent - LowestExponent) / 8 + 1;

    private readonly BigInteger mantissa;
    private readonly int exponent;

    private ExactSum(BigInteger mantissa, int exponent)
    {
        if (!mantissa.IsZero)
        {
            int zeros = (int)BigInteger.TrailingZeroCount(mantissa);
            (this.mantissa, this.exponent) = (mantissa >> zeros, exponent + zeros);
        }
    }

    /// <summary>The sum as a double, within one unit in the last place.</summary>
    public double Value
    {
        get
        {
            int surplus = (int)Math.Max(mantissa.GetBitLength() - 62, 0);
            return Math.ScaleB((long)(mantissa >> surplus), exponent + surplus);
        }
    }

    public static ExactSum Of(double value)
    {
        if (!double.IsFinite(value))
        {
            throw new ArithmeticException("A histogram's sum is not finite.");
        }

        int exponent = value == 0 ? 0 : Math.ILogB(value) - 52;
        return new ExactSum((long)Math.ScaleB(value, -exponent), exponent);
    }

    public static ExactSum operator +(ExactSum a, ExactSum b)
    {
        if (a.mantissa.IsZero || b.mantissa.IsZero)
        {
            return a.mantissa.IsZero ? b : a;
        }

        int exponent = Math.Min(a.exponent, b.exponent);
        return new ExactSum(
            (a.mantissa << (a.exponent - exponent)) + (b.mantissa << (b.exponent - exponent)),
            exponent
        );
    }

    public static ExactSum Read(BinaryReader reader)
    {
        int exponent = reader.ReadInt16();
        int length = reader.Read7BitEncodedInt();
        Span<byte> bytes = stackalloc byte[length is > 0 and <= MostBytes ? length : 0];
        reader.BaseStream.ReadExactly(bytes);
        var mantissa = new BigInteger(bytes);
        CheckedReading.Require(
            bytes.Length > 0 && exponent >= LowestExponent && exponent + mantissa.GetBitLength() <= HighestExponent,
            "a sum is out of range"
        );
        return new ExactSum(mantissa, exponent);
    }

    public void Write(BinaryWriter writer)
    {
        Span<byte> bytes = stackalloc byte[mantissa.GetByteCount()];
        mantissa.TryWriteBytes(bytes, out int length);
        writer.Write((short)exponent);
        writer.Write7BitEncodedInt(length);
        writer.Write(bytes);
    }
}
