using static System.FormattableString;

namespace JetRecoil.Shower;

/// <summary>Two beams of protons, and the masses of the singlet that they make. All numbers are in GeV.</summary>
/// <param name="SqrtS">Their total energy. It is the unit of a run's scales.</param>
/// <param name="Energy">The scale at which α_s is given.</param>
/// <param name="LeastMass">Of the singlet.</param>
/// <param name="MostMass">For a Higgs boson it is the same.</param>
/// <param name="Cutoff">The shower's lowest k_t.</param>
internal sealed record Collider(double SqrtS, double Energy, double LeastMass, double MostMass, double Cutoff)
{
    /// <summary>Null for the toy densities.</summary>
    public DensityGrid? Grid { get; init; }

    /// <summary>That of the lightest singlet at its largest rapidity, less what rounding can take.</summary>
    public double LowestX => Elementary.Square(LeastMass / SqrtS) * (1 - 1e-4);

    public double LnCutoff => Elementary.Log(Cutoff / SqrtS);

    /// <summary>No parton has a p_t over √s/2.</summary>
    private double HighestScale => Math.Max(SqrtS / 2, MostMass);

    public Running Running(double alphaS, ColourScheme colour) =>
        new(new RunningCoupling(alphaS, colour, Elementary.Log(Energy / SqrtS)), LnCutoff)
        {
            Grid = Grid?.InUnitsOf(SqrtS, Cutoff, HighestScale, colour),
        };

    /// <returns>The field of a spec that takes the run outside its densities, and how; or null.</returns>
    public (string Field, string Cause)? Obstacle(double alphaS, ColourScheme colour)
    {
        const string RealSet = "Give pdf a real set, or lower sqrtS.";
        double lowestX = Grid?.LowestX ?? ToyDensities.SmallestX;
        if (LowestX < lowestX)
        {
            return (
                "sqrtS",
                Invariant(
                    $"a mass of {LeastMass} GeV needs x = {LowestX:0.#e0}, and the densities end at {lowestX:0.#e0}. "
                ) + (Grid is null ? RealSet : "Raise the mass, or lower sqrtS.")
            );
        }

        if (Grid is null)
        {
            double time = ToyDensities.TimeAt(Running(alphaS, colour).Coupling, lnKt: 0);
            return time <= ToyDensities.LatestTime
                ? null
                : (
                    "sqrtS",
                    Invariant(
                        $"the toy densities end at τ = {ToyDensities.LatestTime}, and it has {time:0.00}. {RealSet}"
                    )
                );
        }

        return Cutoff < Grid.LowestQ
                ? (
                    "cutoff",
                    Invariant($"{Cutoff} GeV is under the lowest scale of the densities, {Grid.LowestQ} GeV. ")
                        + "Raise it, or take a set that reaches lower."
                )
            : HighestScale > Grid.HighestQ
                ? (
                    "sqrtS",
                    Invariant($"needs scales up to {HighestScale} GeV, and the densities end at {Grid.HighestQ} GeV.")
                )
            : null;
    }
}
