using System.Runtime.InteropServices;
using System.Text;

namespace JetRecoil.Reports;

/// <summary>A Les Houches event file, version 3. An event's scale is the shower's cutoff.</summary>
internal sealed class LesHouchesFormat(EventSample sample) : EventFormat
{
    /// <summary>IDWTUP: every weight is 1, and the cross section is the one given once.</summary>
    private const int Unweighted = 3;

    private const string WarningAtCollider = """
        <!--
        These events are showered already. In Pythia, set PartonLevel:ISR = off and PartonLevel:FSRinProcess = off,
        or they radiate twice.
        -->
        """;

    private const string WarningForDecay = """
        <!--
        These events are showered already. In Pythia, set PartonLevel:FSR = off, or they radiate twice.
        Under a resonance Pythia ignores SCALUP, the shower's cutoff, unless Beams:strictLHEFscale = on.
        -->
        """;

    /// <summary>What follows the number of particles.</summary>
    private readonly string scales = Invariant($" 1 1 {sample.Cutoff} {Electroweak.AlphaQed} {sample.Point.AlphaS}\n");

    /// <summary>A spin of 9 is unknown.</summary>
    private readonly string beamsAndBoson =
        Invariant($"11 -1 0 0 0 0 0 0 {sample.Energy / 2} {sample.Energy / 2} 0 0 9\n")
        + Invariant($"-11 -1 0 0 0 0 0 0 {-sample.Energy / 2} {sample.Energy / 2} 0 0 9\n")
        + Invariant($"{sample.Boson} 2 1 2 0 0 0 0 0 {sample.Energy} {sample.Energy} 0 9\n");

    public override string Header =>
        $"<LesHouchesEvents version=\"3.0\">\n{Warning}\n<header>\n{WeightNames}</header>\n<init>\n"
        + (sample.Collider is null ? "11 -11" : "2212 2212")
        + Invariant($" {sample.Energy / 2} {sample.Energy / 2} 0 0 0 0 {Unweighted} 1\n")
        + Invariant($"{sample.CrossSection.Value} {sample.CrossSection.Error} 1 1\n")
        + $"<generator name=\"JetRecoil\" version=\"{JsonFormat.ProductVersion}\">{sample.Description}</generator>\n"
        + "</init>\n";

    public override string Footer => "</LesHouchesEvents>\n";

    public override bool HasMasses => true;

    private string Warning => sample.Collider is null ? WarningForDecay : WarningAtCollider;

    private string WeightNames =>
        sample.Variations.Count == 0
            ? ""
            : "<initrwgt>\n<weightgroup name=\"scale_variation\" combine=\"envelope\">\n"
                + string.Concat(sample.Variations.Select(each => $"<weight id=\"{each.Name}\">{each.Name}</weight>\n"))
                + "</weightgroup>\n</initrwgt>\n";

    public override void Append(StringBuilder text, LabEvent made)
    {
        ReadOnlySpan<LabParton> partons = CollectionsMarshal.AsSpan(made.Partons);
        text.Append(Plain, $"<event>\n{3 + partons.Length + (made.Collision?.Leptons.Length ?? 0)}{scales}");
        if (made.Collision is { } collision)
        {
            Append(text, collision.Incoming, "-1 0 0");
            Append(text, [collision.Boson], collision.Leptons is [] ? "1 1 2" : "2 1 2");
            Append(text, partons, "1 1 2");
            Append(text, collision.Leptons, "1 3 3");
            collision.AppendDensities(text.Append("#pdf ")).Append('\n');
        }
        else
        {
            Append(text.Append(beamsAndBoson), partons, "1 3 3");
        }

        if (!made.Weights.IsEmpty)
        {
            text.Append("<rwgt>\n");
            for (int i = 0; i < made.Weights.Length; i++)
            {
                text.Append(Plain, $"<wgt id=\"{sample.Variations[i].Name}\">{made.Weights[i]}</wgt>\n");
            }

            text.Append("</rwgt>\n");
        }

        text.Append("</event>\n");
    }

    private static void Append(StringBuilder text, ReadOnlySpan<LabParton> particles, string statusAndMothers)
    {
        foreach (LabParton particle in particles)
        {
            (int pdgId, int colour, int anticolour, Vec3 p, double energy) = particle;
            text.Append(Plain, $"{pdgId} {statusAndMothers} {colour} {anticolour} ");
            text.Append(Plain, $"{p.X} {p.Y} {p.Z} {energy} {particle.Mass} 0 9\n");
        }
    }
}
