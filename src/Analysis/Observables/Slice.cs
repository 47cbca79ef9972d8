namespace JetRecoil.Analysis;

/// <summary>Σ p_t in |η| &lt; 1 about the thrust axis. It is non-global: gluons outside the slice radiate into it.</summary>
internal sealed class Slice() : Observable(SpecName)
{
    public const string SpecName = "slice";

    /// <summary>|cos θ| at |η| = 1.</summary>
    public static readonly double EdgeCosine = Math.Tanh(1);

    public override double Measure(AnalysedEvent analysed) => PtInSlice(analysed.Partons, analysed.Forward.Axis);

    public static double PtInSlice(PartonEvent partons, Vec3 axis)
    {
        double sum = 0;
        for (int i = 0; i < partons.Count; i++)
        {
            double cosine = partons.Direction(i).Dot(axis);
            if (Math.Abs(cosine) < EdgeCosine)
            {
                sum += partons.Energy(i) * Math.Sqrt(1 - cosine * cosine);
            }
        }

        return sum;
    }
}
