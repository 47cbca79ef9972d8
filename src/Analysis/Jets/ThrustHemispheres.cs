namespace JetRecoil.Analysis;

/// <summary>Divides an event at its exact thrust axis.</summary>
/// <remarks>
/// If a trial axis has T = Σ|p·n| and B = Σ|p×n|, any better axis lies within tan(ψ/2) ≤ B/T of it. So only partons
/// with cos θ &lt; 2B/T can change sides. Near the two-jet limit there are none, and nothing is searched.
/// </remarks>
internal sealed class ThrustHemispheres
{
    private readonly ThrustSearch search = new();
    private bool[] forward = [];

    public Hemisphere Forward { get; } = new();

    public Hemisphere Backward { get; } = new();

    public void Run(FlatEvent source)
    {
        if (forward.Length < source.Count)
        {
            forward = new bool[source.Side.Length];
        }

        int hardest = 0;
        for (int i = 1; i < source.Count; i++)
        {
            hardest = source.Partons.Energy[i] > source.Partons.Energy[hardest] ? i : hardest;
        }

        Divide(source, source.Direction(hardest));
        double thrust = 1 - Forward.ThrustDeficit - Backward.ThrustDeficit;
        double leastSafeCosine = 4 * (Forward.Broadening + Backward.Broadening) / thrust;
        if (1 - 0.5 * Math.Max(Forward.WidestChord2, Backward.WidestChord2) < leastSafeCosine)
        {
            Divide(source, search.BestAxis(source, Forward.Axis, leastSafeCosine));
        }
    }

    private void Divide(FlatEvent source, Vec3 axis)
    {
        for (int i = 0; i < source.Count; i++)
        {
            forward[i] = source.Direction(i).Dot(axis) > 0;
        }

        Forward.Fill(source, forward, wanted: true, axis);
        Backward.Fill(source, forward, wanted: false, -axis);
    }
}
