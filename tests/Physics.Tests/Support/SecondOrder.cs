namespace JetRecoil.Tests;

/// <summary>Four-parton events in units of (α_s/2π)²: four-jet rates and the D-parameter, from the shower or by direct integration.</summary>
internal static class SecondOrder
{
    public const int OnlyPairs = 3;

    public static readonly (string Name, Func<FourPartons, double> Of)[] Measures =
    [
        ("R₄ at 0.002", p => p.Y34() > 0.002 ? 1 : 0),
        ("R₄ at 0.01", p => p.Y34() > 0.01 ? 1 : 0),
        ("R₄ at 0.04", p => p.Y34() > 0.04 ? 1 : 0),
        ("R₄ of pairs at 0.01", p => p.HasPair && p.Y34() > 0.01 ? 1 : 0),
        ("D over 0.01", p => Within(p.D(), 0.01, 0.04)),
        ("D over 0.04", p => Within(p.D(), 0.04, 0.12)),
        ("D over 0.12", p => Within(p.D(), 0.12, 0.32)),
        ("D over 0.32", p => Within(p.D(), 0.32, 1)),
    ];

    /// <summary>Uniform points are summed in batches, whose scatter gives the errors.</summary>
    public static Estimate[] Integrated(Func<FourPartons, double> density, int points) =>
        InBatches(batch =>
        {
            var random = new RandomSource(1, batch);
            double[] sums = new double[Measures.Length];
            for (int i = 0; i < points; i++)
            {
                FourPartons p = FourPartonSpace.Uniform(ref random);
                Add(sums, p, FourPartonSpace.Volume / points * density(p));
                p = p with { HasPair = true };
                Add(sums, p, FourPartonSpace.Volume / points * density(p));
            }

            return sums;
        });

    /// <summary>
    /// Each branching is weighted by 1/α(k_t), and none ends the search for others: that is the limit α_s → 0, exactly. Soft
    /// branchings matter little, so each round stops at a random depth.
    /// </summary>
    public static Estimate[] Showered(ColourScheme colour, int rounds) =>
        InBatches(batch =>
        {
            const double Pace = 30, Top = -2.3, Slope = 2;
            var settings = new ShowerSettings(BornProcess.QQ, colour, 0.02, LnCutoff: -9);
            var coupling = new RunningCoupling(settings.AlphaS, colour);
            var search = new Search(settings, Pace);
            var random = new RandomSource(2, batch);
            double[] sums = new double[Measures.Length];
            for (int round = 0; round < rounds; round++)
            {
                double end = Top - random.Exponential() / Slope;
                search.Firsts.Start();
                while (search.BranchOnce(ref random, end, out BornBranching born))
                {
                    while (search.Seconds.Next(ref random, end, out SecondProposal<Narrow> second))
                    {
                        double rarity = Math.Exp(Slope * Math.Max(Top - Math.Min(born.LnKt, second.LnKt), 0));
                        double couplings = coupling.At(born.LnKt) * coupling.At(second.LnKt);
                        Add(sums, second.Partons, Math.Pow(2 * Math.PI / Pace, 2) / couplings * rarity / rounds);
                    }
                }
            }

            return sums;
        });

    /// <summary>All proposals that follow on the first branchings of one long search.</summary>
    public static List<SecondProposal<Narrow>> Proposals(ShowerSettings settings, double pace)
    {
        var search = new Search(settings, pace);
        var random = new RandomSource(1, 0);
        List<SecondProposal<Narrow>> found = [];
        search.Firsts.Start();
        while (search.BranchOnce(ref random, search.Firsts.Bottom, out _))
        {
            while (search.Seconds.Propose(ref random, double.NegativeInfinity, out SecondProposal<Narrow> proposal))
            {
                found.Add(proposal);
            }
        }

        return found;
    }

    private static double Within(double d, double low, double high) => d > low && d < high ? d : 0;

    private static void Add(double[] sums, in FourPartons p, double weight)
    {
        for (int i = 0; i < sums.Length; i++)
        {
            sums[i] += weight * Measures[i].Of(p);
        }
    }

    private static Estimate[] InBatches(Func<int, double[]> batch)
    {
        double[][] batches =
        [
            .. Enumerable.Range(0, 100).AsParallel().AsOrdered().WithDegreeOfParallelism(2).Select(batch),
        ];
        return
        [
            .. Measures.Select(
                (_, i) =>
                {
                    var mean = new RunningMean();
                    Array.ForEach(batches, sums => mean.Add(sums[i]));
                    return mean.Result;
                }
            ),
        ];
    }

    /// <summary>First and second branchings of jet recoil, each at a multiple of its rate.</summary>
    private sealed class Search
    {
        private readonly DipoleShower<Narrow> shower;
        private readonly FirstBranching<Narrow> first;

        public Search(ShowerSettings settings, double pace)
        {
            ShowerModel model = ShowerModels.JetRecoil;
            shower = new(settings.Born, settings.Colour, model);
            first = new(shower.Builder, settings, model);
            Firsts = new(settings, model, pace: pace);
            Seconds = new(shower, settings, model, CollinearCut.None, pace);
        }

        public MatchedTrials Firsts { get; }

        public SecondTrials<Narrow> Seconds { get; }

        /// <summary>Applies the next first branching to a fresh Born event, and starts <see cref="Seconds"/> on it.</summary>
        public bool BranchOnce(ref RandomSource random, double lnKtEnd, out BornBranching born)
        {
            if (!Firsts.Next(ref random, lnKtEnd, out born))
            {
                return false;
            }

            shower.StartBorn();
            Assert.True(first.TryApply(born, ref random));
            Seconds.Start(born.LnKt);
            return true;
        }
    }
}
