using System.Collections;

namespace JetRecoil.Grains;

/// <summary>Results that are decoded at each visit. A pass over them holds one point, however many the run has.</summary>
internal sealed class StoredPoints(byte[][] encoded) : IReadOnlyList<PointResult>
{
    public int Count => encoded.Length;

    public PointResult this[int index] => PointResult.Decode(encoded[index]);

    public IEnumerator<PointResult> GetEnumerator() => encoded.Select(PointResult.Decode).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
