using System.Security.Cryptography;

namespace JetRecoil.Runs;

/// <summary>A grid of the proton's densities, with the bytes by which it is known.</summary>
internal sealed class GridFile
{
    /// <exception cref="InvalidDataException">The bytes are no such grid.</exception>
    public GridFile(string name, byte[] bytes)
    {
        Name = name;
        Bytes = bytes;
        Sha256 = Convert.ToHexStringLower(SHA256.HashData(bytes));
        Grid = GridReader.Read(bytes);
        (double up, double down) = (Valence(LegFlavour.U), Valence(LegFlavour.D));
        if (Math.Abs(up - 2) > 0.4 || Math.Abs(down - 1) > 0.4)
        {
            throw new InvalidDataException(
                Invariant($"it is not a proton's, which has 2 u and 1 d valence quarks. It has {up:G2} and {down:G2}.")
            );
        }
    }

    public string Name { get; }

    /// <summary>In lower-case hexadecimal.</summary>
    public string Sha256 { get; }

    public byte[] Bytes { get; }

    public DensityGrid Grid { get; }

    /// <summary>∫ (q − q̄) dx, roughly. At very small x that difference is noise.</summary>
    private double Valence(LegFlavour quark)
    {
        const int Steps = 200;
        double q = Math.Clamp(10, Grid.LowestQ, Grid.HighestQ);
        double step = Elementary.Log(Math.Max(Grid.LowestX, 1e-4)) / Steps;
        return -step
            * Enumerable
                .Range(0, Steps)
                .Select(i => Elementary.Exp((i + 0.5) * step))
                .Sum(x => Grid.F((int)quark, x, q) - Grid.F(-(int)quark, x, q));
    }
}
