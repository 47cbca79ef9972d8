namespace JetRecoil.Grains;

/// <summary>Tells whether the store takes writes now.</summary>
internal interface IStoreProbe
{
    /// <summary>Throws if a small write fails.</summary>
    Task ProbeAsync();
}
