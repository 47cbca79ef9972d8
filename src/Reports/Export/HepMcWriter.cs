namespace JetRecoil.Reports;

/// <summary>
/// HepMC3 ASCII: e⁻e⁺ → one boson → the final partons, in GeV, with colour lines as the attributes flow1 and flow2.
/// Event n is event n of the run with the same spec, turned to a random Born axis.
/// </summary>
internal sealed class HepMcWriter(RunSpec spec, ShowerPoint point, TextWriter output)
{
    private const int Electron = 11,
        ZBoson = 23,
        Higgs = 25,
        FirstParton = 4,
        FirstColourLine = 500;

    private readonly double energy = spec.Energy!.Value;

    public void Write(EventRange events, CancellationToken cancellation)
    {
        EventSampler sampler = point.CreateSampler();
        var orientation = new BornOrientation(spec.Process, energy);
        Line($"HepMC::Version 3.01.02");
        Line($"HepMC::Asciiv3-START_EVENT_LISTING");
        Line($"W Default");
        string plugins = string.Concat(spec.Plugins?.Select(plugin => $", plug-in {plugin.Sha256}") ?? []);
        Line(
            $"T JetRecoil\\|{JsonFormat.ProductVersion}\\|{point.Key}, {spec.Process.ToName()}, {spec.Colour.ToName()} colour, seed {spec.Seed}{plugins}"
        );
        for (long number = events.First; number < events.End && !cancellation.IsCancellationRequested; number++)
        {
            RandomSource random = point.RandomFor(number);
            double weight = Generate(sampler, number, ref random);
            (int pdgId, Vec3 axis) = orientation.Draw(ref random);
            WriteEvent(number, weight, sampler.Event, pdgId, axis);
        }

        Line($"HepMC::Asciiv3-END_EVENT_LISTING\n");
    }

    /// <summary>Only this is watched: writing may wait for a pipe's reader as long as that likes.</summary>
    private double Generate(EventSampler sampler, long number, ref RandomSource random)
    {
        try
        {
            point.OnEvent?.Invoke(number);
            return sampler.Generate(ref random);
        }
        catch (Exception error)
        {
            throw point.Failure(number, error);
        }
        finally
        {
            point.OnEvent?.Invoke(null);
        }
    }

    private void WriteEvent(long number, double weight, PartonEvent partons, int bornId, Vec3 axis)
    {
        // HepMC's event number has 32 bits, so a larger one is also given in full.
        Line($"E {number & int.MaxValue} 2 {partons.Count + FirstParton - 1}\nU GEV MM\nW {weight}");
        Line($"A 0 alphaQCD {point.AlphaS}");
        if (number > int.MaxValue)
        {
            Line($"A 0 event_index {number}");
        }

        for (int i = 0; i < partons.Count; i++)
        {
            WriteFlow(i, 1, partons.Colour(i));
            WriteFlow(i, 2, partons.Anticolour(i));
        }

        Line($"P 1 0 {Electron} 0 0 {energy / 2} {energy / 2} 0 4");
        Line($"P 2 0 {-Electron} 0 0 {-energy / 2} {energy / 2} 0 4");
        Line($"V -1 0 [1,2]");
        Line($"P 3 -1 {(spec.Process == BornProcess.QQ ? ZBoson : Higgs)} 0 0 0 {energy} {energy} 2");
        Vec3 x = axis.AnyPerpendicular(),
            y = axis.Cross(x);
        for (int i = 0; i < partons.Count; i++)
        {
            Vec3 n = partons.Direction(i).Unit(),
                p = energy * partons.Energy(i) * (n.X * x + n.Y * y + n.Z * axis);
            if (!double.IsFinite(p.Norm2))
            {
                throw new ArithmeticException(
                    Invariant($"Event {number} of {point.Key} has a momentum that is not finite.")
                );
            }

            int pdgId =
                spec.Process == BornProcess.QQ && i < 2 ? Math.Sign(partons.PdgId(i)) * bornId : partons.PdgId(i);
            Line($"P {FirstParton + i} 3 {pdgId} {p.X} {p.Y} {p.Z} {energy * partons.Energy(i)} 0 1");
        }
    }

    private void WriteFlow(int parton, int flow, int line)
    {
        if (line != 0)
        {
            Line($"A {FirstParton + parton} flow{flow} {FirstColourLine + line}");
        }
    }

    private void Line(FormattableString text)
    {
        output.Write(Invariant(text));
        output.Write('\n');
    }
}
