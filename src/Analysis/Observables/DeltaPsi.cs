namespace JetRecoil.Analysis;

/// <summary>
/// Δψ₁₂: the azimuth about the jets' axis between the two primary declusterings of highest k_t. It is taken where k_t1 lies
/// within one e-fold under the cut and 0.3 &lt; k_t2/k_t1 &lt; 0.5, and is flat at NLL.
/// </summary>
internal sealed class DeltaPsi(double lnCut) : BuiltInObservable(SpecName)
{
    public const string SpecName = "dpsi12";
    public const int Bins = 10;

    /// <summary>The value of an event that is not taken.</summary>
    public const double None = -1;

    /// <summary>In units of the cut, the lowest k_t that can count.</summary>
    public const double LowestKt = LowestRatio / Math.E;

    private const double LowestRatio = 0.3;
    private const double HighestRatio = 0.5;

    internal override T Measure<T>(EventAnalysis<T> analysis)
    {
        ReadOnlySpan<Declustering<T>> primaries = analysis.Cambridge.Primaries;
        T perCut = T.Exp(-lnCut);
        var hardest = new HardestTwo();
        for (int i = 0; i < primaries.Length; i++)
        {
            hardest.Offer(i, (primaries[i].Kt * perCut).ToDouble());
        }

        if (!hardest.AreTaken)
        {
            return None;
        }

        // So far under Q, the jets lie along the Born partons.
        Vec3<T> axis = analysis.Momenta[0].Offset;
        Vec3<T> first = analysis.Cambridge.ChordOf(hardest.First).Cross(axis);
        Vec3<T> second = analysis.Cambridge.ChordOf(hardest.Second).Cross(axis);
        first = 1 / first.Norm * first;
        second = 1 / second.Norm * second;
        return Trigonometry.Angle(first.Dot(second).ToDouble(), first.Cross(second).Norm.ToDouble());
    }

    /// <summary>Finds the two highest k_t, in units of the cut.</summary>
    public struct HardestTwo
    {
        private double firstKt;
        private double secondKt;

        public int First { get; private set; }

        public int Second { get; private set; }

        public readonly bool AreTaken =>
            firstKt is > 1 / Math.E and < 1 && secondKt / firstKt is > LowestRatio and < HighestRatio;

        public void Offer(int index, double kt)
        {
            if (kt > secondKt)
            {
                (Second, secondKt) = (index, kt);
            }

            if (secondKt > firstKt)
            {
                (First, Second) = (Second, First);
                (firstKt, secondKt) = (secondKt, firstKt);
            }
        }
    }
}
