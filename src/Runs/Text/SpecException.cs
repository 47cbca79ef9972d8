namespace JetRecoil.Runs;

/// <summary>One thing wrong with a spec.</summary>
/// <param name="Field">The field's path, such as <c>window.below</c>; <c>spec</c> for the text as a whole.</param>
/// <param name="Message">The cause, and the fix if one is known.</param>
/// <param name="Line">Counted from 1; null if the field is not in the text.</param>
internal sealed record SpecProblem(string Field, string Message, int? Line)
{
    public const string WholeSpec = "spec";

    public int? Line { get; init; } = Line == SpecNode.NoLine ? null : Line;

    public override string ToString() =>
        Line is null ? $"{Field}: {Message}" : Invariant($"{Field} (line {Line}): {Message}");

    /// <summary>A user's text, cut short and with nothing that a terminal or a log would act on.</summary>
    public static string Printable(string text, int longest = 60) =>
        string.Concat(text.Take(longest).Select(c => char.IsControl(c) ? ' ' : c)) + (text.Length > longest ? "…" : "");

    public static string Quote(string text) => $"'{Printable(text)}'";
}

internal sealed class SpecException(IReadOnlyList<SpecProblem> problems) : Exception(string.Join('\n', problems))
{
    public SpecException(string field, string message, int? line = null)
        : this([new SpecProblem(field, message, line)]) { }

    public IReadOnlyList<SpecProblem> Problems { get; } = problems;
}
