using System.Text;

namespace JetRecoil.Reports;

/// <summary>HepMC3 ASCII, with colour lines as the attributes flow1 and flow2.</summary>
internal sealed class HepMcFormat(EventSample sample) : EventFormat
{
    private const int FirstParton = 4;

    /// <summary>The cross section and its error, two counts of events that are left unknown, and then each further weight's.</summary>
    private readonly string attributes =
        Invariant($"A 0 GenCrossSection {sample.Born.CrossSection} 0 -1 -1")
        + string.Concat(sample.Variations.Select(_ => Invariant($" {sample.Born.CrossSection} 0")))
        + Invariant($"\nA 0 alphaQCD {sample.Point.AlphaS}\n");

    private readonly string beamsAndBoson =
        Invariant($"P 1 0 11 0 0 {sample.Energy / 2} {sample.Energy / 2} 0 4\n")
        + Invariant($"P 2 0 -11 0 0 {-sample.Energy / 2} {sample.Energy / 2} 0 4\n")
        + Invariant($"V -1 0 [1,2]\nP 3 -1 {sample.Boson} 0 0 0 {sample.Energy} {sample.Energy} 2\n");

    public override string Header =>
        "HepMC::Version 3.01.02\nHepMC::Asciiv3-START_EVENT_LISTING\n"
        + $"W Default{string.Concat(sample.Variations.Select(variation => $"\\|{variation.Name}"))}\n"
        + $"T JetRecoil\\|{JsonFormat.ProductVersion}\\|{sample.Description}\n";

    public override string Footer => "HepMC::Asciiv3-END_EVENT_LISTING\n\n";

    public override void Append(StringBuilder text, LabEvent made)
    {
        text.Append(Plain, $"E {made.Number & int.MaxValue} 2 {made.Partons.Count + FirstParton - 1}\nU GEV MM\nW 1");
        foreach (double weight in made.Weights)
        {
            text.Append(Plain, $" {weight}");
        }

        text.Append('\n').Append(attributes);

        // HepMC's event number has 32 bits, so a larger one is also given in full.
        if (made.Number > int.MaxValue)
        {
            text.Append(Plain, $"A 0 event_index {made.Number}\n");
        }

        for (int i = 0; i < made.Partons.Count; i++)
        {
            AppendFlow(text, FirstParton + i, 1, made.Partons[i].Colour);
            AppendFlow(text, FirstParton + i, 2, made.Partons[i].Anticolour);
        }

        text.Append(beamsAndBoson);
        for (int i = 0; i < made.Partons.Count; i++)
        {
            (int pdgId, _, _, Vec3 p, double energy) = made.Partons[i];
            text.Append(Plain, $"P {FirstParton + i} 3 {pdgId} {p.X} {p.Y} {p.Z} {energy} 0 1\n");
        }
    }

    private static void AppendFlow(StringBuilder text, int particle, int flow, int line)
    {
        if (line != 0)
        {
            text.Append(Plain, $"A {particle} flow{flow} {line}\n");
        }
    }
}
