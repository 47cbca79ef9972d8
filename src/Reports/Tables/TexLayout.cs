namespace JetRecoil.Reports;

/// <summary>
/// Makes a table fit the line of the class article, at 10, 11 or 12 pt. Without a package LaTeX cannot scale it, so a wide
/// table gets smaller type, and then its widest cells are wrapped. Widths are in em, and are those of Computer Modern.
/// </summary>
internal sealed class TexLayout
{
    /// <summary>Text can be wrapped to the first of these. A code point, such as [U+4E2D], stays whole.</summary>
    private const double NarrowestText = 4.25,
        CodePoint = 5.5;

    private static readonly TypeSize Small = new(@"\small", Line: 35.5, Gap: 1.3, MathSpace: 0.23, Lines: 30),
        Script = new(@"\scriptsize\medmuskip=1mu\setlength{\tabcolsep}{3pt}", 42, 0.76, 0.06, 42),
        Tiny = new(@"\tiny\medmuskip=1mu\setlength{\tabcolsep}{2pt}", 49, 0.6, 0.06, 54);

    private readonly ResultTable table;
    private readonly TypeSize size;
    private readonly double[] widths;

    public TexLayout(ResultTable table)
    {
        this.table = table;
        size =
            Fits(Small, Columns(Small).Select(column => column.Widest)) ? Small
            : Fits(Script, Columns(Script).Select(column => column.Narrowest)) ? Script
            : Tiny;
        (double Narrowest, double Widest)[] columns = Columns(size);
        double most = size.Line;
        do
        {
            widths = [.. columns.Select(column => Math.Clamp(most, column.Narrowest, column.Widest))];
            most -= 0.25;
        } while (most > 0 && !Fits(size, widths));
    }

    public string Opening =>
        size.Commands
        + @"\begin{tabular}{@{}"
        + string.Concat(table.Shown.Select(column => column.IsNumeric ? 'r' : 'l'))
        + "@{}}";

    /// <summary>The share of a float's height that a row takes. A wrapped line is seldom full.</summary>
    public double HeightOf(Phrase[] row) =>
        row.Zip(widths, (cell, width) => Width(cell, size) / width)
            .Max(lines => lines > 1 ? Math.Ceiling(1.15 * lines) : 1) / size.Lines;

    public IEnumerable<string> Cells(Phrase[] row) =>
        row.Zip(widths, (cell, width) => Width(cell, size) > width ? Wrapped(cell, width) : cell.Tex);

    private static bool Fits(TypeSize size, IEnumerable<double> widths) =>
        widths.Sum(width => width + size.Gap) - size.Gap <= size.Line;

    private static bool IsFormula(Phrase cell) => cell.Tex.StartsWith('$');

    /// <summary>A number breaks before its power of ten, or else before its error.</summary>
    private static string Wrapped(Phrase cell, double width)
    {
        string content = IsFormula(cell)
            ? @"\raggedleft"
                + cell.Tex.Replace(@" \times", @" \penalty0{} \times", StringComparison.Ordinal)
                    .Replace(@" \pm", @" \penalty5{} \pm", StringComparison.Ordinal)
            : @"\raggedright " + Phrase.Breakable(cell.Text, (int)width).Tex;
        return Invariant($@"\parbox[t]{{{width:0.##}em}}{{{content}\strut}}");
    }

    private static double Narrowest(Phrase cell, TypeSize size) =>
        IsFormula(cell)
            ? cell.Text.Replace(" ±", "\n ±").Replace(" ×", "\n ×").Split('\n').Max(line => Width(line, size.MathSpace))
            : Math.Min(Width(cell, size), CodePoints(cell) > 0 ? CodePoint : NarrowestText);

    private static double Width(Phrase cell, TypeSize size) =>
        Width(cell.Text, IsFormula(cell) && cell.Tex.EndsWith('$') ? size.MathSpace : 0.35)
        + CodePoint * CodePoints(cell);

    private static int CodePoints(Phrase cell) => cell.Tex.AsSpan().Count(TexEscape.CodePoint);

    /// <summary>Each character counts as the widest of its group.</summary>
    private static double Width(string text, double space) =>
        text.Sum(letter =>
            letter switch
            {
                ' ' => space,
                '.' or ',' or 'i' or 'l' => 0.31,
                '(' or ')' or '-' or 'f' or 'j' or 'r' or 's' or 't' => 0.41,
                (>= '0' and <= '9') or (>= '⁰' and <= '⁹') or '¹' or '²' or '³' or 'a' or 'c' or 'e' or 'o' => 0.51,
                >= 'a' and <= 'z' and not ('m' or 'w') => 0.57,
                'M' or 'W' or 'Æ' or 'Œ' or '—' or '…' or '→' or '∞' => 1.2,
                _ => 0.85,
            }
        );

    private (double Narrowest, double Widest)[] Columns(TypeSize type) =>
        [
            .. from column in table.Shown
            let heading = Width(column.Heading, type)
            select (
                column.Cells.Select(cell => Narrowest(cell, type)).Append(heading).Max(),
                column.Cells.Select(cell => Width(cell, type)).Append(heading).Max()
            ),
        ];

    /// <param name="Commands">They select it.</param>
    /// <param name="Line">The width of the page's text.</param>
    /// <param name="Gap">Between two columns.</param>
    /// <param name="MathSpace">On each side of ± and ×.</param>
    /// <param name="Lines">This many fit on a page, under a caption.</param>
    private sealed record TypeSize(string Commands, double Line, double Gap, double MathSpace, int Lines);
}
