namespace JetRecoil.Analysis;

/// <summary>An observable whose value is the cut over which an event has no more than some number of jets.</summary>
internal interface IJetResolution
{
    string Name { get; }

    int Jets { get; }
}
