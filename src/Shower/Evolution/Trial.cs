namespace JetRecoil.Shower;

/// <summary>A trial emission: a point on a dipole, and the two uniform numbers that decide what becomes of it.</summary>
internal struct Trial
{
    public int Dipole;

    /// <summary>In the unit of <see cref="Running"/>.</summary>
    public double LnKt;
    public double EtaBar;

    /// <summary>Picks the splitting end.</summary>
    public double EndChoice;

    /// <summary>The trial is accepted if this is under the splitting end's kernel. Only on a leg can it pass 1.</summary>
    public double Acceptance;
}

/// <summary>
/// Offers trials to a shower, by falling evolution variable. Over each dipole's (ln k_t, η̄) plane they must come at the
/// soft rate C_A α_CMW/π, times the shower's headroom; a source that leaves some out answers for the event's weight.
/// </summary>
internal interface ITrialSource
{
    /// <summary>Whether soft gluons must land exactly at their trials, since another reader of those expects them there.</summary>
    bool Aims => false;

    bool Next(ref RandomSource random, out Trial trial);

    /// <summary>The azimuth of the last trial. Unless a kernel needs it, it is asked for only if the trial is accepted.</summary>
    void Azimuth(ref RandomSource random, out Azimuth azimuth);

    /// <summary>The last trial has branched.</summary>
    /// <param name="changedDipoles">Those that are new, or whose <see cref="DipoleExtent"/> no longer holds.</param>
    /// <param name="random">The event's random numbers.</param>
    void Branched(ReadOnlySpan<int> changedDipoles, ref RandomSource random);
}

/// <summary>A source that can pause, so that its owner may look at the event so far.</summary>
internal interface IStagedTrials : ITrialSource
{
    /// <summary>The scale that the evolution has reached.</summary>
    double LnV { get; }

    bool IsAtCutoff { get; }

    /// <summary>Begins on the event as it is.</summary>
    void StartAt(double lnV, ref RandomSource random);

    /// <summary>The source runs dry at this scale, or at the cutoff. A lower value lets it go on.</summary>
    void StopAt(double lnV);

    /// <summary>
    /// Is shown another source's trial, at the scale where this one has stopped. If that lies in the region which this
    /// one covers, it counts as this one's last.
    /// </summary>
    bool Adopts(in Trial trial);
}
