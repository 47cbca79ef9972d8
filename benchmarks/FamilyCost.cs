using System.Diagnostics;

namespace JetRecoil.Benchmarks;

/// <summary>
/// Each built-in shower's time per event at 91.2 GeV, and what matching and spin correlations multiply it by. They take
/// turns, so that a noisy machine slows all alike.
/// </summary>
internal static class FamilyCost
{
    private const int Rounds = 25;
    private const int Events = 20_000;

    public static void Run()
    {
        Console.WriteLine($"{"shower",-22}   qq, µs  ratio  matched   spin   gg, µs  ratio  matched   spin");
        double[] quarks = Medians(BornProcess.QQ);
        double[] gluons = Medians(BornProcess.GG);
        foreach ((int i, ShowerModel model) in ShowerModels.All.Index())
        {
            string Columns(double[] times) =>
                $"{times[3 * i],8:0.00} {times[3 * i] / times[0],6:0.00} "
                + $"{times[3 * i + 1] / times[3 * i],8:0.00} {times[3 * i + 2] / times[3 * i],6:0.00}";
            Console.WriteLine($"{model.Name,-22} {Columns(quarks)} {Columns(gluons)}");
        }

        ShowerSettings plain = SettingsOf(BornProcess.QQ);
        double[] both = Medians([
            new(plain, ShowerModels.JetRecoil),
            new(plain with { Matching = MatchingScheme.FourPartons }, ShowerModels.JetRecoil),
        ]);
        Console.WriteLine($"jet-recoil with four-partons: {both[1]:0.00} µs, {both[1] / both[0]:0.00} times unmatched");
    }

    private static ShowerSettings SettingsOf(BornProcess process) =>
        new(process, ColourScheme.Segment, 0.118, -Math.Log(91.2));

    private static double[] Medians(BornProcess process)
    {
        ShowerSettings settings = SettingsOf(process);
        ShowerSettings[] kinds =
        [
            settings,
            settings with { Matching = MatchingScheme.Nlo },
            settings with { Spin = true },
        ];
        return Medians([.. from model in ShowerModels.All from kind in kinds select new DipoleShower(kind, model)]);
    }

    private static double[] Medians(DipoleShower[] showers)
    {
        double[][] rounds = [.. Enumerable.Range(0, Rounds).Select(_ => Array.ConvertAll(showers, Microseconds))];
        return [.. showers.Select((_, i) => rounds.Select(round => round[i]).Order().ElementAt(Rounds / 2))];
    }

    private static double Microseconds(DipoleShower shower)
    {
        long start = Stopwatch.GetTimestamp();
        for (int number = 0; number < Events; number++)
        {
            shower.Generate(1, number);
        }

        return Stopwatch.GetElapsedTime(start).TotalMicroseconds / Events;
    }
}
