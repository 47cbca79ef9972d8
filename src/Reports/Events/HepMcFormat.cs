using System.Runtime.InteropServices;
using System.Text;

namespace JetRecoil.Reports;

/// <summary>HepMC3 ASCII, with colour lines as the attributes flow1 and flow2.</summary>
internal sealed class HepMcFormat(EventSample sample) : EventFormat
{
    /// <summary>Statuses. HepMC leaves those from 11 up to each generator, and this is Pythia's for an incoming parton.</summary>
    private const int Final = 1,
        Decayed = 2,
        Incoming = 21;

    /// <summary>The cross section and its error, two counts of events that are left unknown, and then each further weight's.</summary>
    private readonly string attributes =
        Invariant($"A 0 GenCrossSection {sample.CrossSection.Value} {sample.CrossSection.Error} -1 -1")
        + string.Concat(
            sample.Variations.Select(_ => Invariant($" {sample.CrossSection.Value} {sample.CrossSection.Error}"))
        )
        + Invariant($"\nA 0 alphaQCD {sample.Point.AlphaS}\n");

    private readonly string beamsAndBoson =
        Invariant($"P 1 0 11 0 0 {sample.Energy / 2} {sample.Energy / 2} 0 4\n")
        + Invariant($"P 2 0 -11 0 0 {-sample.Energy / 2} {sample.Energy / 2} 0 4\n")
        + Invariant($"V -1 0 [1,2]\nP 3 -1 {sample.Boson} 0 0 0 {sample.Energy} {sample.Energy} 2\n");

    /// <summary>Massless, as the shower takes them.</summary>
    private readonly string protons =
        Invariant($"P 1 0 2212 0 0 {sample.Energy / 2} {sample.Energy / 2} 0 4\n")
        + Invariant($"P 2 0 2212 0 0 {-sample.Energy / 2} {sample.Energy / 2} 0 4\n");

    public override string Header =>
        "HepMC::Version 3.01.02\nHepMC::Asciiv3-START_EVENT_LISTING\n"
        + $"W Default{string.Concat(sample.Variations.Select(variation => $"\\|{variation.Name}"))}\n"
        + $"T JetRecoil\\|{JsonFormat.ProductVersion}\\|{sample.Description}\n";

    public override string Footer => "HepMC::Asciiv3-END_EVENT_LISTING\n\n";

    public override void Append(StringBuilder text, LabEvent made)
    {
        ReadOnlySpan<LabParton> partons = CollectionsMarshal.AsSpan(made.Partons);
        int leptons = made.Collision?.Leptons.Length ?? 0;
        (int vertices, int boson) = made.Collision is null ? (2, 3) : (3 + leptons / 2, 5);
        text.Append(
            Plain,
            $"E {made.Number & int.MaxValue} {vertices} {boson + partons.Length + leptons}\nU GEV MM\nW 1"
        );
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

        if (made.Collision is not { } collision)
        {
            AppendFlows(text, boson + 1, partons);
            Append(text.Append(beamsAndBoson), boson + 1, partons, origin: boson, Final);
            return;
        }

        // Zeros stand for the sets' numbers. An incoming parton has its beam as its parent, which implies a vertex.
        collision.AppendDensities(text.Append("A 0 GenPdfInfo ")).Append(" 0 0\n");
        AppendFlows(text, 3, collision.Incoming);
        AppendFlows(text, boson + 1, partons);
        Append(text.Append(protons), 3, collision.Incoming.AsSpan(0, 1), origin: 1, Incoming);
        Append(text, 4, collision.Incoming.AsSpan(1), origin: 2, Incoming);
        Append(text.Append("V -3 0 [3,4]\n"), boson, [collision.Boson], origin: -3, leptons == 0 ? Final : Decayed);
        Append(text, boson + 1, partons, origin: -3, Final);
        Append(text, boson + 1 + partons.Length, collision.Leptons, origin: boson, Final);
    }

    /// <summary>The origin is a parent, or with a minus sign a vertex.</summary>
    private static void Append(StringBuilder text, int first, ReadOnlySpan<LabParton> particles, int origin, int status)
    {
        foreach (LabParton particle in particles)
        {
            (int pdgId, _, _, Vec3 p, double energy) = particle;
            text.Append(Plain, $"P {first++} {origin} {pdgId} {p.X} {p.Y} {p.Z} {energy} {particle.Mass} {status}\n");
        }
    }

    private static void AppendFlows(StringBuilder text, int first, ReadOnlySpan<LabParton> partons)
    {
        for (int i = 0; i < partons.Length; i++)
        {
            AppendFlow(text, first + i, 1, partons[i].Colour);
            AppendFlow(text, first + i, 2, partons[i].Anticolour);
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
