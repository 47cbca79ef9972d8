namespace JetRecoil.Analysis;

/// <summary>The inclusive jets of the outgoing partons, in the E scheme: Cambridge/Aachen's, or the anti-k_t ones.</summary>
internal sealed class BeamJets<T>(double radius = 1, bool isAntiKt = false)
    where T : struct, IReal<T>
{
    private BeamMomentum<T>[] partons = [];
    private BeamMomentum<T>[] jets = [];
    private Pseudojet[] group = [];
    private double[] rapidities = [];
    private int[] order = [];
    private int count;
    private Vec3<T> xAxis;
    private Vec3<T> yAxis;

    public double Radius => radius;

    public ReadOnlySpan<BeamMomentum<T>> All => jets.AsSpan(0, count);

    /// <summary>No jet reaches across a gap in rapidity that is wider than the radius, and near the limit most gaps are.</summary>
    public void Run(FlatEvent<T> source)
    {
        int outgoing = Load(source);
        count = 0;
        for (int first = 0, end = 1; first < outgoing; end++)
        {
            if (end == outgoing || rapidities[end] - rapidities[end - 1] > Radius)
            {
                Cluster(first, end - first);
                first = end;
            }
        }
    }

    private int Load(FlatEvent<T> source)
    {
        int outgoing = source.Count - 2;
        if (partons.Length < outgoing)
        {
            int room = 2 * outgoing + 64;
            partons = new BeamMomentum<T>[room];
            jets = new BeamMomentum<T>[room];
            group = new Pseudojet[room];
            rapidities = new double[room];
            order = new int[room];
        }

        Vec3 axis = source.Gap.Unit();
        xAxis = axis.AnyPerpendicular();
        yAxis = axis.Cross(axis.AnyPerpendicular());
        for (int i = 0; i < outgoing; i++)
        {
            partons[i] = BeamMomentum<T>.Of(source, i + 2);
            rapidities[i] = partons[i].Rapidity;
            order[i] = i;
        }

        rapidities.AsSpan(0, outgoing).Sort(order.AsSpan(0, outgoing));
        return outgoing;
    }

    private void Cluster(int first, int size)
    {
        if (size == 1)
        {
            jets[count++] = partons[order[first]];
            return;
        }

        Span<Pseudojet> left = group.AsSpan(0, size);
        for (int i = 0; i < size; i++)
        {
            left[i] = PseudojetOf(partons[order[first + i]], rapidities[first + i]);
            FindNeighbour(left[..(i + 1)], i);
        }

        for (int i = Closest(left); !left[i].IsDone; i = Closest(left))
        {
            if (left[i].Neighbour == Parton.None)
            {
                left[i].IsDone = true;
            }
            else
            {
                left = Merged(left, i, left[i].Neighbour);
            }
        }

        foreach (ref readonly Pseudojet jet in left)
        {
            jets[count++] = jet.Momentum;
        }
    }

    /// <summary>The sum takes the lower place of the two, and the last pseudojet fills the other.</summary>
    private Span<Pseudojet> Merged(Span<Pseudojet> all, int i, int j)
    {
        int kept = Math.Min(i, j);
        int filled = Math.Max(i, j);
        int last = all.Length - 1;
        BeamMomentum<T> sum = all[i].Momentum + all[j].Momentum;
        all[filled] = all[last];
        all[kept] = PseudojetOf(sum, sum.Rapidity);
        Span<Pseudojet> left = all[..last];
        for (int k = 0; k < last; k++)
        {
            if (left[k].Neighbour == i || left[k].Neighbour == j)
            {
                left[k].Distance2 = double.NaN;
            }
            else if (left[k].Neighbour == last)
            {
                left[k].Neighbour = filled;
            }
        }

        for (int k = 0; k < last; k++)
        {
            if (k == kept || double.IsNaN(left[k].Distance2))
            {
                FindNeighbour(left, k);
            }
        }

        return left;
    }

    private Pseudojet PseudojetOf(in BeamMomentum<T> momentum, double rapidity)
    {
        T perPt = 1 / momentum.Across.Norm;
        double cos = (momentum.Across.Dot(xAxis) * perPt).ToDouble();
        double sin = (momentum.Across.Dot(yAxis) * perPt).ToDouble();
        double azimuth = Math.CopySign(Trigonometry.Angle(cos, Math.Abs(sin)), sin);
        return new(momentum, rapidity, azimuth, isAntiKt ? (perPt * perPt).ToDouble() : 1);
    }

    private static int Closest(Span<Pseudojet> all)
    {
        int best = 0;
        for (int i = 1; i < all.Length; i++)
        {
            best = all[i].Measure < all[best].Measure ? i : best;
        }

        return best;
    }

    /// <summary>It also becomes the neighbour of each other one that has none as near.</summary>
    private void FindNeighbour(Span<Pseudojet> all, int i)
    {
        ref Pseudojet own = ref all[i];
        own.Distance2 = Radius * Radius;
        own.Neighbour = Parton.None;
        for (int j = 0; j < all.Length; j++)
        {
            double turn = Math.Abs(own.Azimuth - all[j].Azimuth);
            double distance2 =
                Elementary.Square(own.Rapidity - all[j].Rapidity)
                + Elementary.Square(double.MinNative(turn, 2 * Math.PI - turn));
            if (j != i && !all[j].IsDone)
            {
                own.Offer(j, distance2);
                all[j].Offer(i, distance2);
            }
        }
    }

    private struct Pseudojet(BeamMomentum<T> momentum, double rapidity, double azimuth, double weight)
    {
        public readonly BeamMomentum<T> Momentum = momentum;
        public readonly double Rapidity = rapidity;
        public readonly double Azimuth = azimuth;

        /// <summary>The nearest within the radius, or <see cref="Parton.None"/>.</summary>
        public int Neighbour = Parton.None;

        /// <summary>ΔR² to that. It is NaN while that must be found anew.</summary>
        public double Distance2;

        /// <summary>It is a jet, and takes no further part.</summary>
        public bool IsDone;

        /// <summary>The least of these is the least of all distances between pairs and to the beams, times R².</summary>
        public readonly double Measure => IsDone ? double.PositiveInfinity : weight * Distance2;

        public void Offer(int other, double distance2)
        {
            if (distance2 < Distance2)
            {
                Distance2 = distance2;
                Neighbour = other;
            }
        }
    }
}
