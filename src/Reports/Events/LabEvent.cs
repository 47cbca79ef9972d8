using System.Runtime.InteropServices;

namespace JetRecoil.Reports;

/// <summary>A particle, in GeV. A colour line of 0 is none.</summary>
internal readonly record struct LabParton(int PdgId, int Colour, int Anticolour, Vec3 Momentum, double Energy)
{
    public double Mass { get; init; }
}

/// <summary>
/// Event n of the run with the same spec. A decay gets a Born flavour, and is turned to a random Born axis. It is reused from
/// event to event, so it belongs to one thread.
/// </summary>
internal sealed class LabEvent
{
    private const int FirstColourLine = 500;

    private readonly EventSample sample;
    private readonly bool hasMasses;
    private readonly EventSampler sampler;

    public LabEvent(EventSample sample, bool hasMasses)
    {
        this.sample = sample;
        this.hasMasses = hasMasses;
        sampler = sample.Point.CreateSampler();
        Collision = sample.Collider is { } collider ? new(sample, collider, sampler.Analyse()) : null;
    }

    public long Number { get; private set; }

    /// <summary>The outgoing ones.</summary>
    public List<LabParton> Partons { get; } = [];

    /// <summary>Null for a decay.</summary>
    public LabCollision? Collision { get; }

    public bool WasOverBound => sampler.Event.WasOverBound;

    /// <summary>One for each of the sample's variations. The central weight is 1.</summary>
    public ReadOnlySpan<double> Weights => sampler.Variations is { } variations ? variations.Values : [];

    /// <exception cref="InvalidOperationException">The shower has failed.</exception>
    public void Generate(long number)
    {
        try
        {
            RandomSource random = sample.Point.RandomFor(Number = number);
            sampler.Generate(ref random);
            Partons.Clear();
            if (Collision is null)
            {
                PlaceDecay(sampler.Event, ref random);
            }
            else
            {
                Collision.Place(Partons, hasMasses, ref random);
            }
        }
        catch (Exception error)
        {
            throw sample.Point.Failure(number, error);
        }
    }

    public static int Line(int line) => line == 0 ? 0 : FirstColourLine + line;

    private void PlaceDecay(PartonEvent partons, ref RandomSource random)
    {
        (int bornId, Vec3 axis) = sample.Born!.Draw(ref random);
        Vec3 x = axis.AnyPerpendicular();
        Vec3 y = axis.Cross(x);
        for (int i = 0; i < partons.Count; i++)
        {
            double energy = sample.Energy * partons.Energy(i);
            Vec3 n = partons.Direction(i).Unit();
            Vec3 momentum = energy * (n.X * x + n.Y * y + n.Z * axis);
            if (!double.IsFinite(momentum.Norm2))
            {
                throw new ArithmeticException("a momentum is not finite");
            }

            int pdgId = sample.IsQuarkPair && i < 2 ? Math.Sign(partons.PdgId(i)) * bornId : partons.PdgId(i);
            Partons.Add(new(pdgId, Line(partons.Colour(i)), Line(partons.Anticolour(i)), momentum, energy));
        }

        if (hasMasses)
        {
            QuarkMasses.Give(CollectionsMarshal.AsSpan(Partons), partons, sample.Energy, ref random);
        }
    }
}
