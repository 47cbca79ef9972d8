namespace JetRecoil.Reports;

/// <summary>The paper's symbols for the names in specs and results. A name that has none, as a plug-in's, stays as it is.</summary>
internal static class Notation
{
    public static Label AlphaS { get; } = $"$α_[s]$";

    public static Label Lambda { get; } = $"$λ$";

    public static Label LnKt { get; } = $"ln$(k_[t]/Q)$";

    public static Label PerCentDelta0 { get; } = $"$δ(0)$ [%]";

    public static Label NdlDelta0 { get; } = $"$δ$^[NDL](0)";

    public static Label SpinRatio { get; } = $"$a_[2]/a_[0]$";

    /// <summary>What is measured under an observable's name.</summary>
    public static Label Symbol(string observable) =>
        observable switch
        {
            "y23" => $"$√[y_[23]]$",
            "BT" => $"$B_[T]$",
            "BW" => $"$B_[W]$",
            "thrust" => $"$1 − T$",
            "C" => $"$C$",
            "rho" => $"$ρ_[H]$",
            "FC0" or "FC0.5" or "FC1" => $"FC_[{Index(observable[2..])}]",
            "S0" or "S0.5" or "S1" => $"$S_[{Index(observable[1..])}]$",
            "M0" or "M0.5" or "M1" => $"$M_[{Index(observable[1..])}]$",
            "durham23" or "durham34" or "durham45" or "durham56" => $"$y_[{observable[^2..]}]$",
            Slice.SpecName => $"$p_[t]$_[,slice]",
            Multiplicity.SpecName => $"$N$_[subjet]",
            DeltaPsi.SpecName => $"$Δψ_[12]$",
            "spin-all" => $"{SpinRatio} (all)",
            "spin-gg" => $"{SpinRatio} ($gg$)",
            "spin-qq" => $"{SpinRatio} ($qq̄$)",
            "partons" => $"$N$_[partons]",
            "quarks" => $"$N_[q] + N_[q̄]$",
            LundDensity.SpecName => LnKt,
            _ => (Label)$"{observable}",
        };

    /// <summary>The symbol, with what it needs where it stands alone.</summary>
    public static Label Title(string observable) =>
        observable switch
        {
            "y23" => $"Cambridge {Symbol(observable)}",
            "BT" => $"Total broadening {Symbol(observable)}",
            "BW" => $"Wide-jet broadening {Symbol(observable)}",
            "thrust" => $"Thrust, as {Symbol(observable)}",
            "C" => $"$C$-parameter",
            "FC0" or "FC0.5" or "FC1" => $"Energy-energy moment {Symbol(observable)}",
            "S0" or "S0.5" or "S1" => $"Lund sum {Symbol(observable)}",
            "M0" or "M0.5" or "M1" => $"Lund maximum {Symbol(observable)}",
            "rho" => $"Heavy-jet mass {Symbol(observable)}",
            "durham23" or "durham34" or "durham45" or "durham56" => $"Durham {Symbol(observable)}",
            Slice.SpecName => $"Transverse momentum in the slice $|η| < 1$",
            Multiplicity.SpecName => $"Durham multiplicity {Symbol(observable)}",
            "spin-all" => $"{Value(observable)} to any second splitting",
            "spin-gg" => $"{Value(observable)} to a second splitting $g → gg$",
            "spin-qq" => $"{Value(observable)} to a second splitting $g → qq̄$",
            "partons" => $"Number of partons",
            "quarks" => $"Number of quarks and antiquarks",
            LundDensity.SpecName => $"Primary Lund declusterings",
            _ => Symbol(observable),
        };

    /// <summary>The number that a histogram's axis holds.</summary>
    public static Label Value(string observable) =>
        observable == Slice.SpecName ? (Label)$"{Symbol(observable)}$/Q$"
        : SpinAngle.IsNamed(observable) ? (Label)$"$Δψ$"
        : Symbol(observable);

    /// <summary>The same, to stand after d or log.</summary>
    public static Label Operand(string observable) =>
        observable is "thrust" or Slice.SpecName ? (Label)$"({Value(observable)})" : Value(observable);

    public static Label Of(BornProcess process) =>
        process == BornProcess.QQ ? (Label)$"$e^[+]e^[−] → qq̄$" : (Label)$"$H → gg$";

    /// <summary>A parton of a fixed-order test: q, qbar, ga, gb, g1 and so on.</summary>
    public static Label Parton(string name) =>
        name switch
        {
            "q" => $"$q$",
            "qbar" => $"$q̄$",
            ['g', ..] => $"$g$_[{name[1..]}]",
            _ => (Label)$"{name}",
        };

    /// <summary>A δ, in per cent if it is a ratio. An error of 0 is one that is not known.</summary>
    public static Label Delta(double value, double error, bool ratio)
    {
        double unit = ratio ? 100 : 1;
        Label central = $"{unit * value:+0.00;-0.00;0.00}";
        Label both = error > 0 ? $"${central} ± {unit * error:0.00}$" : central;
        return !ratio ? both
            : error > 0 ? (Label)$"({both})%"
            : (Label)$"{both}%";
    }

    private static string Index(string digits) => digits == "0.5" ? "½" : digits;
}
