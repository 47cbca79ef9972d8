using System.Text.Json;

namespace JetRecoil.Analysis;

/// <summary>δ = Σ_shower/Σ_NLL − 1 at one coupling, with its statistical error.</summary>
/// <param name="AlphaS">α_s(Q).</param>
/// <param name="Delta">δ.</param>
/// <param name="Error">Its statistical error.</param>
public sealed record NllPoint(double AlphaS, double Delta, double Error);

/// <summary>The limit α_s → 0 of one recoil scheme and one event shape.</summary>
/// <param name="Delta0">δ(0), which vanishes for an NLL-accurate shower.</param>
/// <param name="StatError">Its statistical error.</param>
/// <param name="SystError">The distance between the two fits.</param>
/// <param name="Verdict">δ(0) against zero, with both errors in quadrature.</param>
/// <param name="Points">What was fitted.</param>
/// <param name="Warnings">Reasons to distrust the errors.</param>
public sealed record NllResult(
    double Delta0,
    double StatError,
    double SystError,
    Verdict Verdict,
    IReadOnlyList<NllPoint> Points,
    IReadOnlyList<string> Warnings
);

/// <summary>The paper's all-order test, for any recoil scheme and any global event shape, on this process's threads.</summary>
public sealed record NllTest
{
    /// <summary>The Born event.</summary>
    public BornProcess Process { get; init; } = BornProcess.QQ;

    /// <summary>The colour scheme.</summary>
    public ColourScheme Colour { get; init; } = ColourScheme.Leading;

    /// <summary>Three or more couplings. Small ones are nearer the limit, and cheaper.</summary>
    public IReadOnlyList<double> AlphaS { get; init; } = [0.0015, 0.003, 0.0045, 0.006, 0.0075];

    /// <summary>λ = α_s L; negative.</summary>
    public double Lambda { get; init; } = -0.42;

    /// <summary>The statistical error wanted on δ(0).</summary>
    public double Precision { get; init; } = 0.005;

    /// <summary>The most events to spend on one coupling.</summary>
    public long MaxEvents { get; init; } = 100_000_000;

    /// <summary>The same seed gives the same result, on any number of threads.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>Runs the scan and extrapolates.</summary>
    /// <exception cref="ArgumentException">A setting is out of range; the message names it.</exception>
    /// <exception cref="InvalidOperationException">An event failed, or too few passed the cut for a fit.</exception>
    public NllResult Run(IRecoilScheme scheme, EventShape shape, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(scheme);
        ArgumentNullException.ThrowIfNull(shape);
        if (!(shape.Beta is 0 or (>= 0.1 and <= 10)))
        {
            throw new ArgumentException("β must be 0, or from 0.1 to 10.", nameof(shape));
        }

        var catalogue = new Catalogue([scheme], [shape]);
        RunSummary summary = RunSummary.Of(
            LocalRunner.Run(new RunPlan(Checked(catalogue), catalogue), Environment.ProcessorCount, cancellation)
        );
        FitSummary fit =
            summary.Fits.Count > 0
                ? summary.Fits[0]
                : throw new InvalidOperationException($"No fit: {string.Join(' ', summary.Warnings)}");
        return new NllResult(
            fit.Delta0,
            fit.StatError,
            fit.SystError,
            fit.Verdict,
            [.. summary.Points.Select(point => new NllPoint(point.AlphaS, point.Delta, point.DeltaError))],
            summary.Warnings
        );
    }

    /// <summary>The properties are named as the fields of a spec, and pass through the same checks.</summary>
    private RunSpec Checked(Catalogue catalogue)
    {
        try
        {
            return SpecReader.Read(JsonSerializer.Serialize(this, JsonFormat.Compact), catalogue);
        }
        catch (SpecException error)
        {
            throw new ArgumentException(
                string.Join(' ', error.Problems.Select(problem => problem with { Line = null })),
                error
            );
        }
    }
}
