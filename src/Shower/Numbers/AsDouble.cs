namespace JetRecoil.Shower;

/// <summary>Hands values to the public types, which speak doubles. What a double cannot hold is an error.</summary>
internal static class AsDouble
{
    /// <summary>Stands for a value that is out of a double's range, until someone asks for it.</summary>
    public const double OutOfRange = double.NegativeInfinity;

    public static double Marked<T>(T value)
        where T : struct, IReal<T> =>
        typeof(T) != typeof(Narrow) && value.Mantissa != 0 && Math.Abs(value.ToDouble()) is 0 or double.PositiveInfinity
            ? OutOfRange
            : value.ToDouble();

    /// <summary>A vector counts as held only if its square is, since that is what gives an angle.</summary>
    public static Vec3 Marked<T>(Vec3<T> vector)
        where T : struct, IReal<T> =>
        typeof(T) == typeof(Narrow) || Marked(vector.Norm2) != OutOfRange
            ? vector.ToVec3()
            : new Vec3(OutOfRange, 0, 0);

    public static double Held(double marked, string what) => marked != OutOfRange ? marked : throw Refusal(what);

    public static Vec3 Held(Vec3 marked, string what) => marked.X != OutOfRange ? marked : throw Refusal(what);

    /// <summary>For a term of an observable: one that is too small for a double is far under the cut, and counts as zero.</summary>
    public static double Term<T>(T value, string what)
        where T : struct, IReal<T> =>
        typeof(T) == typeof(Narrow) || !double.IsInfinity(value.ToDouble()) ? value.ToDouble() : throw Refusal(what);

    private static OverflowException Refusal(string what) =>
        new(
            $"a double cannot hold {what} at this coupling. A recoil scheme can still use indices and Rapidity, a "
                + "JetShower or MapShower all of Branching, and a shape Scaled(beta), Eta, Broadening and ThrustDeficit. "
                + "For anything else, choose alphaS of at least |lambda|/300."
        );
}
