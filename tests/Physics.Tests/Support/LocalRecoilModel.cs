using System.Numerics;

namespace JetRecoil.Tests;

/// <summary>What local recoil does in the limit: each emission takes its k_t off one earlier emission on its line, or off none.</summary>
internal static class LocalRecoilModel
{
    /// <param name="candidates">By falling k_t.</param>
    /// <param name="inDipoleFrame">The nearest in rapidity recoils, unless a Born parton is nearer. Else the nearest more collinear one.</param>
    public static Candidate[] Apply(ReadOnlySpan<Candidate> candidates, bool inDipoleFrame)
    {
        Candidate[] emissions = [.. candidates.ToArray().Where(candidate => candidate.BornAccepted)];
        Complex[] kt =
        [
            .. emissions.Select(emission => emission.V * new Complex(emission.Azimuth.Cos, emission.Azimuth.Sin)),
        ];
        Complex[] after = [.. kt];
        foreach ((int i, Candidate emission) in emissions.Index())
        {
            double nearest = inDipoleFrame ? -emission.LnKt - Math.Abs(emission.Eta) : double.PositiveInfinity;
            int taker = -1;
            for (int j = 0; j < i; j++)
            {
                double distance = Math.Abs(emissions[j].Eta - emission.Eta);
                if (
                    emissions[j].Line == emission.Line
                    && (inDipoleFrame || emissions[j].Eta / emission.Eta > 1)
                    && distance < nearest
                )
                {
                    (nearest, taker) = (distance, j);
                }
            }

            if (taker >= 0)
            {
                after[taker] -= kt[i];
            }
        }

        return
        [
            .. emissions.Zip(after, (emission, k) =>
                emission with
                {
                    V = k.Magnitude,
                    Azimuth = new Azimuth(k.Real / k.Magnitude, k.Imaginary / k.Magnitude),
                }
            ),
        ];
    }
}
