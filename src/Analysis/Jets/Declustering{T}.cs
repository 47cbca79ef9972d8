using System.Runtime.CompilerServices;

namespace JetRecoil.Analysis;

/// <summary>One step of a Lund declustering. <see cref="Declustering"/> explains the terms.</summary>
internal readonly record struct Declustering<T>(T SoftEnergy, T Chord2)
    where T : struct, IReal<T>
{
    public T Kt
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => SoftEnergy * T.Sqrt(Chord2 * (1 - 0.25 * Chord2));
    }

    /// <summary>y = 2 min(E_i², E_j²)(1 − cos θ).</summary>
    public T Y
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => SoftEnergy * Chord2 * SoftEnergy;
    }

    public double Eta => -0.5 * T.Log(Chord2 / (4 - Chord2));

    public T ExpMinusAbsEta => T.Sqrt(Chord2 < 2 ? Chord2 / (4 - Chord2) : (4 - Chord2) / Chord2);

    public T Scaled(double beta) =>
        beta switch
        {
            0 => Kt,
            0.5 => Kt * T.Sqrt(ExpMinusAbsEta),
            1 => Kt * ExpMinusAbsEta,
            _ => Chord2 > 0 && Chord2 < 4 ? Kt * T.Exp(-beta * Math.Abs(Eta)) : Kt,
        };
}
