namespace JetRecoil.Analysis;

/// <summary>Divides an event at its exact thrust axis.</summary>
/// <remarks>
/// If a trial axis has T = Σ|p·n| and B = Σ|p×n|, any better axis lies within tan(ψ/2) ≤ B/T of it. So only partons
/// with cos θ &lt; 2B/T can change sides. Near the two-jet limit there are none, and nothing is searched.
/// </remarks>
internal sealed class ThrustHemispheres<T>(Momenta<T> momenta)
    where T : struct, IReal<T>
{
    private readonly ThrustSearch search = new();
    private bool[] forward = [];

    public Hemisphere<T> Forward { get; } = new(momenta);

    public Hemisphere<T> Backward { get; } = new(momenta);

    public void Run(FlatEvent<T> source)
    {
        if (forward.Length < source.Count)
        {
            forward = new bool[source.Side.Length];
        }

        int hardest = 0;
        for (int i = 1; i < source.Count; i++)
        {
            hardest = source.Partons.Energy(i) > source.Partons.Energy(hardest) ? i : hardest;
        }

        Divide(source, source.Direction(hardest));
        T thrust = 1 - Forward.ThrustDeficit - Backward.ThrustDeficit;
        double leastSafeCosine = (4 * (Forward.Broadening + Backward.Broadening) / thrust).ToDouble();
        if (1 - 0.5 * T.Max(Forward.WidestChord2, Backward.WidestChord2).ToDouble() < leastSafeCosine)
        {
            Divide(source, search.BestAxis(source, Forward.Axis, leastSafeCosine));
        }
    }

    private void Divide(FlatEvent<T> source, Vec3 axis)
    {
        for (int i = 0; i < source.Count; i++)
        {
            forward[i] = source.Direction(i).Dot(axis) > 0;
        }

        Forward.Fill(source, forward, wanted: true, axis);
        Backward.Fill(source, forward, wanted: false, -axis);
    }
}
