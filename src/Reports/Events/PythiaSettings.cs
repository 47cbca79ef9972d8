using System.Text.RegularExpressions;

namespace JetRecoil.Reports;

/// <summary>The settings with which Pythia 8.3 hadronises a Les Houches file of ours, and adds no radiation.</summary>
internal static partial class PythiaSettings
{
    /// <summary>Stands for an event file whose own name Pythia cannot read.</summary>
    public const string StandInName = "events.lhe";

    private const string ForDecay = """
        ! The events are showered, and the beams have their full energy.
        PDF:lepton = off
        PartonLevel:ISR = off
        PartonLevel:FSR = off
        PartonLevel:MPI = off

        ! Without this, a shower that is turned on would ignore the events' scale, and they would radiate twice.
        Beams:strictLHEFscale = on
        """;

    private const string AtCollider = """
        ! The partons are showered. Only what the boson decays into still radiates, as leptons emit photons.
        PartonLevel:ISR = off
        PartonLevel:FSRinProcess = off

        ! Further collisions between the protons' partons would need Pythia's shower, so there is no underlying event.
        PartonLevel:MPI = off
        """;

    public static bool CanName(string eventFile) => !Unreadable().IsMatch(eventFile);

    public static string For(string eventFile, bool atCollider = false) =>
        $"""
            ! Pythia 8.3 settings that hadronise JetRecoil's events, and add no radiation.
            Beams:frameType = 4
            Beams:LHEF = {(CanName(eventFile) ? eventFile : StandInName)}

            ! Read to the end of the file, and pass over the rare event that cannot be hadronised.
            Main:numberOfEvents = 2000000000
            Main:timesAllowErrors = 2000000000

            {(atCollider ? AtCollider : ForDecay)}

            """;

    /// <summary>Pythia ends a value at a space or an equals sign, and gives braces and the word "force" a meaning.</summary>
    [GeneratedRegex(@"[\s\p{C}={}]|force")]
    private static partial Regex Unreadable();
}
