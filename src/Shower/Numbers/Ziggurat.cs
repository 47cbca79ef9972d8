namespace JetRecoil.Shower;

/// <summary>Marsaglia and Tsang's table for e^−x: 256 strips of equal area, of which the lowest holds the tail.</summary>
internal static class Ziggurat
{
    public const int Strips = 256;

    /// <summary>Where the tail begins.</summary>
    public const double Tail = 7.69711747013104972;

    /// <summary>Strip i reaches out to Edges[i], and lies wholly under the curve up to Edges[i + 1].</summary>
    public static readonly double[] Edges = Build();

    private static double[] Build()
    {
        double area = (Tail + 1) * Elementary.Exp(-Tail);
        double[] edges = new double[Strips + 1];
        edges[0] = Tail + 1;
        edges[1] = Tail;
        for (int i = 2; i < Strips; i++)
        {
            edges[i] = -Elementary.Log(Elementary.Exp(-edges[i - 1]) + area / edges[i - 1]);
        }

        return edges;
    }
}
