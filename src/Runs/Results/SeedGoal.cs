namespace JetRecoil.Runs;

/// <summary>How far one of a sum's runs was to go, by the fields of its spec.</summary>
internal sealed record SeedGoal(long Seed, long? Events, double? Precision, long? MaxEvents);
