namespace JetRecoil.Analysis;

/// <summary>Reads bytes that may come from anywhere. What no histogram could hold is an <see cref="InvalidDataException"/>.</summary>
internal static class CheckedReading
{
    /// <summary>A count is believed only as far as the bytes that are left could hold its items.</summary>
    public static T[] ReadItems<T>(this BinaryReader reader, int count, int leastBytesEach, Func<T> read)
    {
        long left = reader.BaseStream.Length - reader.BaseStream.Position;
        Require(count >= 0 && (long)count * leastBytesEach <= left, "a count exceeds its length");
        var items = new T[count];
        for (int i = 0; i < count; i++)
        {
            items[i] = read();
        }

        return items;
    }

    public static double ReadFinite(this BinaryReader reader)
    {
        double value = reader.ReadDouble();
        Require(double.IsFinite(value), "a number is not finite");
        return value;
    }

    public static void Require(bool condition, string otherwise)
    {
        if (!condition)
        {
            throw Malformed(otherwise);
        }
    }

    public static InvalidDataException Malformed(string how) => new($"A result is malformed: {how}.");
}
