namespace JetRecoil.Reports;

/// <summary>The paper's symbols for the names in specs and results. A name that has none, as a plug-in's, stays as it is.</summary>
internal static class Notation
{
    public static Label AlphaS { get; } = $"$α_[s]$";

    public static Label Lambda { get; } = $"$λ$";

    public static Label LnKt { get; } = $"ln$(k_[t]/Q)$";

    public static Label SpinRatio { get; } = $"$a_[2]/a_[0]$";

    /// <summary>What is measured under an observable's name.</summary>
    public static Label Symbol(string observable) => Names(observable).Symbol;

    /// <summary>The symbol, with what it needs where it stands alone.</summary>
    public static Label Title(string observable, RunSpec spec) =>
        (spec.Pdf is null ? null : TitleAboutBeams(observable)) ?? Names(observable).Title;

    /// <summary>The number that a histogram's axis holds.</summary>
    public static Label Value(string observable, RunSpec spec) =>
        InGeV(observable, spec) ? (Label)$"{Symbol(observable)}/GeV"
        : observable is Slice.SpecName or SingletPt.SpecName ? (Label)$"{Symbol(observable)}$/Q$"
        : SpinAngle.IsNamed(observable) ? (Label)$"$Δψ$"
        : Symbol(observable);

    /// <summary>The same, to stand after d or log.</summary>
    public static Label Operand(string observable, RunSpec spec) =>
        observable is "thrust" or Slice.SpecName or SingletPt.SpecName || InGeV(observable, spec)
            ? (Label)$"({Value(observable, spec)})"
            : Value(observable, spec);

    public static Label Of(BornProcess born) =>
        born switch
        {
            BornProcess.QQ => $"$e^[+]e^[−] → qq̄$",
            BornProcess.GG => $"$H → gg$",
            BornProcess.DrellYan => $"$qq̄ → Z$",
            _ => (Label)$"$gg → H$",
        };

    /// <summary>A parton of a fixed-order test: q, qbar, ga, gb, g1 and so on.</summary>
    public static Label Parton(string name) =>
        name is ['g', ..] ? $"$g$_[{name[1..]}]"
        : name == "q" ? $"$q$"
        : name == "qbar" ? $"$q̄$"
        : (Label)$"{name}";

    /// <summary>δ is a ratio less 1, and is shown in per cent; but for the multiplicity's, which is a difference.</summary>
    public static bool InPerCent(string observable) => observable != Multiplicity.SpecName;

    /// <summary>A δ in the unit that it is shown in.</summary>
    public static Estimate Scaled(string observable, double delta, double error = 0) =>
        InPerCent(observable) ? new(100 * delta, 100 * error) : new(delta, error);

    public static Estimate Scaled(FitSummary fit) => Scaled(fit.Observable, fit.Delta0, fit.TotalError);

    /// <summary>The title of an axis of δ(0), or of δ.</summary>
    public static Label DeltaAxis(string observable, string at = "(0)") =>
        InPerCent(observable) ? (Label)$"$δ${at} [%]" : $"$δ$^[NDL]{at}";

    /// <summary>A fit's δ(0), with its error if that is known.</summary>
    public static Label Delta0(FitSummary fit)
    {
        (double value, double error) = Scaled(fit);
        Label central = $"{value:+0.00;-0.00;0.00}";
        Label both = error > 0 ? $"${central} ± {error:0.00}$" : central;
        Label perCent = error > 0 ? (Label)$"({both})%" : $"{both}%";
        return InPerCent(fit.Observable) ? perCent : both;
    }

    private static bool InGeV(string observable, RunSpec spec) =>
        ObservableSymbols.IsInGeV(observable, spec.SqrtS is not null);

    private static Label? TitleAboutBeams(string name) =>
        name switch
        {
            ['S', ..] => $"Sum over the jets {Symbol(name)}",
            ['M', ..] => $"Maximum over the jets {Symbol(name)}",
            Slice.SpecName => $"Transverse momentum in the slice $|y| < 1$",
            "beam-gluon" => $"Whether the first leg has come from a gluon",
            "beam-same" => $"Whether the first leg has its Born flavour",
            "beam-x" => (Label)$"Momentum fraction $x$ of the first leg",
            _ => (Label?)null,
        };

    private static (Label Symbol, Label Title) Names(string name)
    {
        static (Label, Label) After(string words, Label symbol) => (symbol, $"{words}{symbol}");
        string Index(int start) => name[start..] == "0.5" ? "½" : name[start..];
        return name switch
        {
            "y23" => After("Cambridge ", $"$√[y_[23]]$"),
            "BT" => After("Total broadening ", $"$B_[T]$"),
            "BW" => After("Wide-jet broadening ", $"$B_[W]$"),
            "thrust" => After("Thrust, as ", $"$1 − T$"),
            "C" => ($"$C$", $"$C$-parameter"),
            "rho" => After("Heavy-jet mass ", $"$ρ_[H]$"),
            "major" => After("Thrust major ", $"$T_[M]$"),
            "durham" => ($"$√[y_[23]]$ (Durham)", $"Durham $√[y_[23]]$"),
            "FC0" or "FC0.5" or "FC1" => After("Energy-energy moment ", $"FC_[{Index(2)}]"),
            "S0" or "S0.5" or "S1" => After("Lund sum ", $"$S_[{Index(1)}]$"),
            "M0" or "M0.5" or "M1" => After("Lund maximum ", $"$M_[{Index(1)}]$"),
            "durham23" or "durham34" or "durham45" or "durham56" => After("Durham ", $"$y_[{name[^2..]}]$"),
            Slice.SpecName => ($"$p_[t]$_[,slice]", $"Transverse momentum in the slice $|η| < 1$"),
            SingletPt.SpecName => After("Transverse momentum of the singlet ", $"$p_[tX]$"),
            "yX" => After("Rapidity of the singlet ", $"$y_[X]$"),
            "mX" => After("Mass of the lepton pair ", $"$m_[X]$"),
            "phistar" => ($"$φ$*", $"Angle $φ$* between the leptons"),
            "ptJet1" or "ptJet2" or "ptJet3" or "ptJet4" => (
                $"$p_[t]$_[,{name[^1..]}]",
                $"Transverse momentum of jet {name[^1..]}"
            ),
            Multiplicity.SpecName => After("Durham multiplicity ", $"$N$_[subjet]"),
            DeltaPsi.SpecName => After("", $"$Δψ_[12]$"),
            "spin-all" => ($"{SpinRatio} (all)", $"$Δψ$ to any second splitting"),
            "spin-gg" => ($"{SpinRatio} ($gg$)", $"$Δψ$ to a second splitting $g → gg$"),
            "spin-qq" => ($"{SpinRatio} ($qq̄$)", $"$Δψ$ to a second splitting $g → qq̄$"),
            "partons" => ($"$N$_[partons]", $"Number of partons"),
            "quarks" => ($"$N_[q] + N_[q̄]$", $"Number of quarks and antiquarks"),
            LundDensity.SpecName => (LnKt, $"Primary Lund declusterings"),
            _ => After("", $"{name}"),
        };
    }
}
