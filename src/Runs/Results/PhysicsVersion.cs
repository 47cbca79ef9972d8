using System.Text.RegularExpressions;

namespace JetRecoil.Runs;

/// <summary>
/// What a release computes. Releases of one version give the same bytes for a spec, which golden chunks in the tests
/// enforce. A run records its version, and after it those that it had before, as "1.2 after 1.1".
/// </summary>
/// <param name="Distributions">Rises when a shower or an observable changes, so that old events would bias a run.</param>
/// <param name="Sampling">
/// Rises when only random numbers, weights, rounding, chunks or rounds change; and with a new spec field that changes
/// events, since an earlier worker would ignore it.
/// </param>
internal sealed partial record PhysicsVersion(int Distributions, int Sampling)
{
    private const string After = " after ";

    public static PhysicsVersion Current { get; } = new(1, 5);

    /// <summary>Whether events of more than one version may be in a run.</summary>
    public static bool IsMixed(string runPhysics) => runPhysics.Contains(After, StringComparison.Ordinal);

    public static string Latest(string runPhysics) => runPhysics.Split(After)[0];

    /// <summary>The version that a run has now, with a build's hash as the version that it stands for.</summary>
    public static string Declared(string runPhysics) =>
        Parse(Latest(runPhysics))?.ToString() ?? SpecProblem.Printable(Latest(runPhysics));

    /// <summary>Whether this is the version that a run has now.</summary>
    public bool Computes(string runPhysics) => Latest(runPhysics) == ToString();

    /// <summary>What a run records once this version goes on with it.</summary>
    public string Succeeding(string runPhysics) => Computes(runPhysics) ? runPhysics : $"{this}{After}{runPhysics}";

    /// <returns>Why this version may not add events to a run, or null if it may.</returns>
    public string? Obstacle(string runPhysics)
    {
        PhysicsVersion? run = Parse(Latest(runPhysics));
        string? reason =
            run is null ? "That version is unknown here: use the release that began the run."
            : (run.Distributions, run.Sampling).CompareTo((Distributions, Sampling)) > 0
                ? "A later release has worked on the run: upgrade to go on with it."
            : run.Distributions != Distributions
                ? "Their showers or observables differ, so their events cannot be mixed: "
                    + "use the release that began the run, or start a new run."
            : null;
        return reason is null
            ? null
            : $"The run has physics version {Latest(runPhysics)}, and this release has {this}. {reason}";
    }

    public override string ToString() => Invariant($"{Distributions}.{Sampling}");

    /// <summary>Before versions were declared, a run recorded a hash of its build. All those builds are version 1.0.</summary>
    private static PhysicsVersion? Parse(string text) =>
        BuildHash().IsMatch(text) ? new(1, 0)
        : Version.TryParse(text, out Version? version) && version.Build < 0 ? new(version.Major, version.Minor)
        : null;

    [GeneratedRegex(@"\A([0-9a-f]{12}|[0-9a-f]{16})\z")]
    private static partial Regex BuildHash();
}
