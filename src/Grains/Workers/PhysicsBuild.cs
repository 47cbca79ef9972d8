using System.Security.Cryptography;
using JetRecoil.Shower;

namespace JetRecoil.Grains;

/// <summary>Identifies the physics that a process computes. Two different builds never share a run, unless one takes over from the first release.</summary>
internal sealed class PhysicsBuild(Func<string> compute)
{
    private const string After = " after ";

    /// <summary>Between them these use every sampler, observable and recoil scheme.</summary>
    private static readonly string[] ProbeSpecs =
    [
        "{showers: [jet-recoil, panlocal], alphaS: 0.02, lambda: -0.2, multiplicity: {alphaS: 0.01, xi: 3}, events: 8}",
        "{kind: distributions, events: 8}",
        "{process: gg, colour: segment, observables: [y23, thrust], alphaS: 0.02, lambda: -0.2, events: 8}",
        "{kind: limit, observables: [y23, BW, FC0.5, C, rho, slice], lambda: -0.2, events: 8}",
    ];

    private readonly Lazy<string> fingerprint = new(compute);

    public static PhysicsBuild OfThisProcess { get; } = new(Measure);

    public string Fingerprint => fingerprint.Value;

    /// <summary>
    /// Only the first release has fingerprints of twelve digits. Its events follow the same distributions as today's, though
    /// from other random numbers and in places with other weights, so its runs can go on.
    /// </summary>
    public static bool IsFirstRelease(string physics) => physics.Length == 12 && physics.All(char.IsAsciiHexDigitLower);

    /// <summary>What a run of the first release records once a build has taken it over.</summary>
    public static string Succession(string physics, string firstRelease) => $"{physics}{After}{firstRelease}";

    public static bool IsSuccession(string runPhysics) => runPhysics.Contains(After, StringComparison.Ordinal);

    /// <summary>Whether a build may add events to a run.</summary>
    public static bool MayContinue(string physics, string runPhysics) =>
        physics == runPhysics.Split(After)[0] || (IsFirstRelease(runPhysics) && !IsFirstRelease(physics));

    public static string Mismatch(string runId, string runPhysics, string ownPhysics) =>
        $"Run {runId} was started with physics build {runPhysics}, and this is build {ownPhysics}. "
        + "Results of different builds are never mixed: use the build that started the run, or submit it anew.";

    /// <summary>
    /// The shower's module id changes with any edit to it. The probe events catch the rest: changes to sampling, jets
    /// or chunk sizes, and a platform whose exp or log rounds differently. A change to a plot or a route changes neither.
    /// </summary>
    private static string Measure()
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        hash.AppendData(typeof(DipoleShower).Module.ModuleVersionId.ToByteArray());
        foreach (RunPlan plan in ProbeSpecs.Select(spec => new RunPlan(SpecReader.Read(spec))))
        {
            foreach (Point point in plan.Points)
            {
                hash.AppendData(BitConverter.GetBytes(point.ChunkEvents));
                hash.AppendData(
                    point.CreateComputer()(new EventRange(0, plan.Spec.Events ?? 1), CancellationToken.None).Encode()
                );
            }
        }

        return Convert.ToHexStringLower(hash.GetHashAndReset())[..16];
    }
}
