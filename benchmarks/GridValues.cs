namespace JetRecoil.Benchmarks;

/// <summary>Prints a grid's x f for each line "PDG-ID X Q" of standard input, so that it can be compared with LHAPDF's.</summary>
internal static class GridValues
{
    public static void Run(string file)
    {
        DensityGrid grid = GridReader.Read(File.ReadAllBytes(file));
        using var output = new StreamWriter(Console.OpenStandardOutput());
        while (Console.ReadLine()?.Split(' ') is [var flavour, var x, var q])
        {
            output.WriteLine(grid.F(int.Parse(flavour), double.Parse(x), double.Parse(q)));
        }
    }
}
