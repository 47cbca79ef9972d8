namespace JetRecoil.Runs;

/// <summary>Showers against tests.</summary>
/// <param name="Tests">The columns: the observables, then the fixed-order tests.</param>
/// <param name="Showers">The rows.</param>
internal sealed record ReportCard(string[] Tests, CardRow[] Showers);

/// <summary>One shower's results.</summary>
/// <param name="Shower">Its name.</param>
/// <param name="Verdict">The worst of the tests that count.</param>
/// <param name="Reason">Which tests gave it, and what to change; null if it is consistent.</param>
/// <param name="Cells">One for each column; null where a test does not apply to this shower.</param>
internal sealed record CardRow(string Shower, Verdict Verdict, string? Reason, CardCell?[] Cells);

/// <summary>One test of one shower. A fixed-order test is consistent if it passes on every base event.</summary>
/// <param name="Test">The column.</param>
/// <param name="Verdict">Inconclusive while results are missing.</param>
/// <param name="Value">δ(0); for recoil the largest change over its bound; for composition the least agreement.</param>
/// <param name="Error">The total error of δ(0).</param>
internal sealed record CardCell(string Test, Verdict Verdict, double? Value = null, double? Error = null);
