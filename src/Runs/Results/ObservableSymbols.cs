namespace JetRecoil.Runs;

/// <summary>What the observables' values are, in the paper's notation. A name can mislead: thrust holds 1 − T.</summary>
internal static class ObservableSymbols
{
    private static readonly Dictionary<string, (string Text, string Math)> Symbols = new()
    {
        ["y23"] = ("√y₂₃", @"\sqrt{y_{23}}"),
        ["BT"] = ("B_T", "B_T"),
        ["BW"] = ("B_W", "B_W"),
        ["thrust"] = ("1 − T", "1-T"),
        ["C"] = ("C", "C"),
        ["rho"] = ("ρ_H", @"\rho_H"),
        ["major"] = ("T_M", "T_M"),
        ["durham"] = ("√y₂₃ (Durham)", @"\sqrt{y_{23}^{\mathrm{Durham}}}"),
        ["FC0"] = ("FC₀", @"\mathrm{FC}_0"),
        ["FC0.5"] = ("FC_½", @"\mathrm{FC}_{1/2}"),
        ["FC1"] = ("FC₁", @"\mathrm{FC}_1"),
        ["S0"] = ("S₀", "S_0"),
        ["S0.5"] = ("S_½", "S_{1/2}"),
        ["S1"] = ("S₁", "S_1"),
        ["M0"] = ("M₀", "M_0"),
        ["M0.5"] = ("M_½", "M_{1/2}"),
        ["M1"] = ("M₁", "M_1"),
        [SingletPt.SpecName] = ("p_tX", "p_{tX}"),
        ["yX"] = ("y_X", "y_X"),
        ["mX"] = ("m_X", "m_X"),
        ["phistar"] = ("φ*", @"\phi^*"),
        ["ptJet1"] = ("p_t (jet 1)", @"p_{t,1}"),
        ["ptJet2"] = ("p_t (jet 2)", @"p_{t,2}"),
        ["ptJet3"] = ("p_t (jet 3)", @"p_{t,3}"),
        ["ptJet4"] = ("p_t (jet 4)", @"p_{t,4}"),
        [Multiplicity.SpecName] = ("N_subjet", @"N_{\mathrm{subjet}}"),
        [DeltaPsi.SpecName] = ("Δψ₁₂", @"\Delta\psi_{12}"),
        ["spin-all"] = ("a₂/a₀ (all)", @"a_2/a_0\,(\mathrm{all})"),
        ["spin-gg"] = ("a₂/a₀ (gg)", @"a_2/a_0\,(gg)"),
        ["spin-qq"] = ("a₂/a₀ (qq̄)", @"a_2/a_0\,(q\bar{q})"),
        ["durham23"] = ("y₂₃ (Durham)", @"y_{23}^{\mathrm{Durham}}"),
        ["durham34"] = ("y₃₄ (Durham)", @"y_{34}^{\mathrm{Durham}}"),
        ["durham45"] = ("y₄₅ (Durham)", @"y_{45}^{\mathrm{Durham}}"),
        ["durham56"] = ("y₅₆ (Durham)", @"y_{56}^{\mathrm{Durham}}"),
    };

    /// <returns>As plain text and as LaTeX mathematics; null for an observable that goes by its name.</returns>
    public static (string Text, string Math)? Of(string observable) =>
        Symbols.TryGetValue(observable, out (string, string) symbol) ? symbol : null;

    /// <summary>Whether its values are in GeV, in a run with or without <c>sqrtS</c>.</summary>
    public static bool IsInGeV(string observable, bool atCollider) =>
        atCollider && (observable is SingletPt.SpecName or "mX" || JetPt.All.Any(jet => jet.Name == observable));

    /// <summary>The same for what its histogram's axis holds.</summary>
    public static (string Text, string Math)? OnAxis(string observable) =>
        SpinAngle.IsNamed(observable) ? ("Δψ", @"\Delta\psi") : Of(observable);
}
