using JetRecoil.Analysis;
using JetRecoil.Shower;
using MyPlugin;
using OwnIdea;

// PanLocal is the control: it shows that these observables, at this precision, can tell a wrong recoil.
var test = new NllTest { Precision = 0.004 };
foreach (EventShape shape in new[] { EventShapes.Named("y23"), new QuadraticSum() })
{
    foreach (IRecoilScheme scheme in new[] { new LeafOwnerRecoil(), RecoilSchemes.PanLocal })
    {
        NllResult result = test.RunLimit(scheme, shape);
        Console.WriteLine(
            $"{scheme.Name}: {shape.Name}, delta(0) = {result.Delta0:0.0000} +- {result.StatError:0.0000}, {result.Verdict}"
        );
    }
}
