using System.Globalization;

namespace JetRecoil.Tests;

internal static class Fixture
{
    /// <summary>The rows of a CSV fixture that start with these cells, without them.</summary>
    public static IEnumerable<string[]> Rows(string file, params string[] key) =>
        File.ReadLines(Repository.PathOf($"tests/Physics.Tests/Fixtures/{file}"))
            .Where(line => !line.StartsWith('#'))
            .Skip(1)
            .Select(line => line.Split(','))
            .Where(cells => cells.Take(key.Length).SequenceEqual(key))
            .Select(cells => cells[key.Length..]);

    public static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    /// <summary>An event from Cartesian momenta, with every parton hung on the first.</summary>
    public static PartonEvent Event(IReadOnlyList<Vec3> momenta)
    {
        var partons = new Momenta<Narrow>();
        partons.Add(Parton.GluonId, momenta[0].Norm, momenta[0].Unit(), Parton.None, 0);
        foreach (Vec3 momentum in momenta.Skip(1))
        {
            partons.Add(Parton.GluonId, momentum.Norm, momentum.Unit() - momenta[0].Unit(), 0, 0);
        }

        return partons.Partons;
    }
}
