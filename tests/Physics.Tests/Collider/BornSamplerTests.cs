namespace JetRecoil.Tests;

public class BornSamplerTests
{
    private const double Tiny = 1e-7;

    [Theory]
    [InlineData(BornProcess.DrellYan)]
    [InlineData(BornProcess.Higgs)]
    public void The_Born_events_have_the_cross_section_and_the_spectra_of_a_direct_integration(BornProcess process)
    {
        var collisions = new Collisions(process, Tiny);
        (_, _, double least, double most, _) = collisions.Collider;
        bool higgs = process == BornProcess.Higgs;
        (RunningMean forward, RunningMean light, RandomSource random) = (new(), new(), new(1, 0));
        double total = BosonPlusJet.Born(higgs, least, most);

        for (int i = 0; i < 400_000; i++)
        {
            collisions.DrawBorn(ref random);
            Singlet singlet = collisions.Partons.Singlet;
            forward.Add((singlet.IsMirrored ? -singlet.Rapidity : singlet.Rapidity) > 2.5 ? 1 : 0);
            light.Add(singlet.Mass < 88 ? 1 : 0);
            Assert.False(collisions.Partons.WasOverBound);
        }

        Check.Relative(total * (higgs ? Tiny * Tiny : 1), collisions.CrossSection, 2e-4);
        Check.Agree(new(BosonPlusJet.Born(higgs, least, most, lowestY: 2.5) / total, 0), forward.Result, "forward");
        if (!higgs)
        {
            Check.Agree(new(BosonPlusJet.Born(higgs, least, 88) / total, 0), light.Result, "light");
        }
    }
}
