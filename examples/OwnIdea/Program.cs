using JetRecoil.Analysis;
using JetRecoil.Shower;
using OwnIdea;

// PanLocal is the control: it shows that this observable, at this precision, can tell a wrong recoil.
var test = new NllTest { AlphaS = [0.0015, 0.003, 0.006, 0.009, 0.015], Precision = 0.004 };
foreach (IRecoilScheme scheme in new[] { new LeafOwnerRecoil(), RecoilSchemes.PanLocal })
{
    NllResult result = test.Run(scheme, new QuadraticSum());
    Console.WriteLine(
        $"{scheme.Name}: delta(0) = {result.Delta0:0.0000} +- {result.StatError:0.0000} (stat) +- {result.SystError:0.0000} (syst), {result.Verdict}"
    );
}
