using System.Runtime.CompilerServices;

namespace JetRecoil.Shower;

/// <summary>
/// Offers trials to a shower, by falling evolution variable. Over each dipole's (ln k_t, η̄) plane they must come at the
/// soft rate C_A α_CMW/π; a source that leaves some out answers for the event's weight.
/// </summary>
internal interface ITrialSource<T>
    where T : struct, IReal<T>
{
    /// <summary>The relative change in a dipole's opening angle that the source need not hear of.</summary>
    double AngleTolerance { get; }

    bool Next(ref RandomSource random, out Trial<T> trial);

    /// <summary>The azimuth of the last trial. It is asked for only if the trial is accepted.</summary>
    Azimuth Azimuth(ref RandomSource random);

    /// <summary>The last trial has branched.</summary>
    /// <param name="changedDipoles">Those that are new or have moved.</param>
    /// <param name="random">The event's random numbers.</param>
    void Branched(ReadOnlySpan<int> changedDipoles, ref RandomSource random);
}

/// <summary>A trial emission: a point on a dipole, and the two uniform numbers that decide what becomes of it.</summary>
internal struct Trial<T>
    where T : struct, IReal<T>
{
    public int Dipole;
    public T KtSquared;
    public T ZL;
    public T ZM;

    /// <summary>Picks the splitting end.</summary>
    public double EndChoice;

    /// <summary>The trial is accepted if this is under the splitting end's kernel.</summary>
    public double Acceptance;

    /// <summary>By the rapidity y in the dipole's rest frame: z_m = (k_t/M) e^y and z_l = (k_t/M) e^−y.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void PlaceInDipoleFrame(int dipole, double lnKt, double y, T massSquared)
    {
        T plus = T.Exp(lnKt + y);
        T minus = T.Exp(lnKt - y);
        T inverseMass = 1 / T.Sqrt(massSquared);
        Dipole = dipole;
        KtSquared = plus * minus;
        ZM = plus * inverseMass;
        ZL = minus * inverseMass;
    }
}
