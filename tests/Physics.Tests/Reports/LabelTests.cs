namespace JetRecoil.Tests;

public class LabelTests
{
    [Theory]
    [InlineData("y23", "√y_23")]
    [InlineData("durham23", "y_23")]
    [InlineData("BT", "B_T")]
    [InlineData("thrust", "1 − T")]
    [InlineData("FC0.5", "FC_½")]
    [InlineData("M1", "M_1")]
    [InlineData("dpsi12", "Δψ_12")]
    [InlineData("S2", "S2")]
    public void An_observable_has_the_papers_symbol(string name, string symbol) =>
        Assert.Equal(symbol, Notation.Symbol(name).ToString());

    [Fact]
    public void Every_built_in_observable_is_set_as_mathematics() =>
        Assert.All(
            Catalogue.BuiltIn.KnownObservables,
            observable =>
                Assert.Contains(
                    Notation.Symbol(observable.Name).Letters,
                    letter => letter.Italic || letter.Script != Script.None
                )
        );

    [Fact]
    public void A_users_text_is_never_read_as_mathematics()
    {
        const string Name = "$a_[b]^[c]$ √[d]";
        Label label = $"{Name}";

        Assert.Equal(Name, label.ToString());
        Assert.DoesNotContain(
            label.Letters,
            letter => letter.Italic || letter.UnderRoot || letter.Script != Script.None
        );
    }

    [Fact]
    public void A_letter_and_its_combining_mark_are_drawn_as_one() =>
        Assert.Equal(["Ü", "ễ"], ((Label)$"{"U\u0308e\u0302\u0303"}").Letters.Select(letter => letter.Text));

    [Theory]
    [InlineData(-0.42, "−0.42")]
    [InlineData(-0.0, "0")]
    [InlineData(1e-6, "10^−6")]
    [InlineData(-2.5e-5, "−2.5×10^−5")]
    [InlineData(0.1 + 0.2, "0.3")]
    public void A_number_is_written_as_in_print(double number, string text) =>
        Assert.Equal(text, ((Label)$"{number}").ToString());

    [Fact]
    public void Lines_break_outside_formulas_and_inside_a_name_only_if_they_must()
    {
        Label text = $"at $λ = {-0.42}$ for {"panlocal-antenna-0.5"}";

        Assert.Equal(
            ["at", "λ = −0.42", "for", "panlocal-", "antenna-", "0.5"],
            text.Wrap(80).Select(line => $"{line}")
        );
    }

    [Theory]
    [InlineData(0, 1, false, "0 0.2 0.4 0.6 0.8 1")]
    [InlineData(-3.2, 0.4, true, "10^−3 10^−2 10^−1 1")]
    [InlineData(-1, -0.4, true, "0.1 0.15 0.2 0.25 0.3 0.35")]
    [InlineData(0, 0, false, "−1 −0.5 0 0.5 1")]
    [InlineData(-1e308, 1e308, false, "0 0.2 0.4 0.6 0.8 1")]
    public void An_axis_has_round_labels(double low, double high, bool logarithmic, string labels) =>
        Assert.Equal(
            labels,
            string.Join(
                ' ',
                new Axis(low, high) { Logarithmic = logarithmic }
                    .Ticks(400, horizontal: true)
                    .Select(tick => tick.Label)
                    .OfType<Label>()
            )
        );
}
