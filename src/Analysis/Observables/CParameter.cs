namespace JetRecoil.Analysis;

/// <summary>C = (3/2) Σ_ij E_i E_j sin²θ_ij. A soft and collinear gluon gives 6 k_t e^−|η|, so the tests of accuracy cut on C/6.</summary>
internal sealed class CParameter() : BuiltInShape("C", beta: 1, IdealForm.Sum)
{
    internal override double Normalisation => 6;

    /// <summary>
    /// C = (3/2)(1 − tr Θ²), with Θ = Σ E n nᵀ. Split each n into cos θ along the thrust axis and p across it. With
    /// t = Σ E p², g = Σ E cos θ p and M = Σ E p pᵀ, this is (3/2)(2t − t² − 2g² − tr M²), and the 1 has cancelled.
    /// </summary>
    internal override T Measure<T>(EventAnalysis<T> analysis)
    {
        Moments<T> sums = default;
        sums.Add(analysis.Forward, sign: 1);
        sums.Add(analysis.Backward, sign: -1);
        T t = sums.Trace;
        return 1.5 * (t * (2 - t) - 2 * sums.G.Norm2 - sums.RowX.Norm2 - sums.RowY.Norm2 - sums.RowZ.Norm2);
    }

    public override double LnMultipleEmissionFactor(double rPrime) => LnAdditiveFactor(rPrime);

    private struct Moments<T>
        where T : struct, IReal<T>
    {
        public T Trace;
        public Vec3<T> G;
        public Vec3<T> RowX;
        public Vec3<T> RowY;
        public Vec3<T> RowZ;

        public void Add(Hemisphere<T> hemisphere, double sign)
        {
            Vec3<T> axis = hemisphere.Axis;
            for (int i = 0; i < hemisphere.Count; i++)
            {
                T oneMinusCos = 0.5 * hemisphere.Partons[i].Norm2;
                Vec3<T> p = hemisphere.Partons[i] + oneMinusCos * axis;
                Vec3<T> weighted = hemisphere.Partons.Energy(i) * p;
                Trace += weighted.Dot(p);
                G += sign * (1 - oneMinusCos) * weighted;
                RowX += p.Dot(new Vec3(1, 0, 0)) * weighted;
                RowY += p.Dot(new Vec3(0, 1, 0)) * weighted;
                RowZ += p.Dot(new Vec3(0, 0, 1)) * weighted;
            }
        }
    }
}
