using System.Runtime.CompilerServices;

namespace JetRecoil.Shower;

/// <summary>The set J of partons that take one emission's transverse recoil together.</summary>
public sealed class RecoilingJet
{
    private int[] members = [];

    /// <summary>For each parton, its place in <see cref="members"/>, or <see cref="Parton.None"/>.</summary>
    private int[] slots = [];
    private int count;

    internal RecoilingJet(PartonEvent partons) => Event = partons;

    /// <summary>The event, before the emission.</summary>
    public PartonEvent Event { get; }

    /// <summary>The partons in the jet.</summary>
    public ReadOnlySpan<int> Members => members.AsSpan(0, count);

    internal bool HasOddQuarkCount
    {
        get
        {
            bool odd = false;
            foreach (int member in Members)
            {
                odd ^= !Event[member].IsGluon;
            }

            return odd;
        }
    }

    /// <summary>Whether a parton is in the jet.</summary>
    public bool Contains(int parton) => slots[parton] != Parton.None;

    /// <summary>Adds one parton, unless it is there already.</summary>
    public void Add(int parton) => Take(Event.Checked(parton));

    /// <summary>Adds a leaf's owner, the partons on the leaf above a rapidity, and everything on their leaves.</summary>
    public void AddLundLeaf(int owner, double aboveRapidity)
    {
        PartonEvent partons = Event;
        Add(owner);
        int next = count;
        for (
            int i = partons[owner].FirstOnLeaf;
            i != Parton.None && partons[i].LeafRapidity > aboveRapidity;
            i = partons[i].NextOnLeaf
        )
        {
            Take(i);
        }

        for (; next < count; next++)
        {
            for (int i = partons[members.At(next)].FirstOnLeaf; i != Parton.None; i = partons[i].NextOnLeaf)
            {
                Take(i);
            }
        }
    }

    /// <summary>A parton's place in <see cref="Members"/>, or <see cref="Parton.None"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal int SlotOf(int parton) => slots.At(parton);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal bool Holds(int parton) => SlotOf(parton) != Parton.None;

    /// <summary>Empties the jet, and makes room for the event and one more parton.</summary>
    internal void Clear()
    {
        foreach (int member in Members)
        {
            slots.At(member) = Parton.None;
        }

        count = 0;
        if (slots.Length <= Event.Count)
        {
            members = new int[2 * Event.Count + 64];
            slots = new int[members.Length];
            Array.Fill(slots, Parton.None);
        }
    }

    internal void Remove(int parton)
    {
        if (!Holds(parton))
        {
            return;
        }

        count--;
        for (int slot = slots[parton]; slot < count; slot++)
        {
            members[slot] = members[slot + 1];
            slots[members[slot]] = slot;
        }

        slots[parton] = Parton.None;
    }

    internal void PutFirst(int member)
    {
        int slot = SlotOf(member);
        (members[0], members[slot]) = (member, members[0]);
        slots[members[slot]] = slot;
        slots[member] = 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Take(int parton)
    {
        if (!Holds(parton))
        {
            slots.At(parton) = count;
            members.At(count++) = parton;
        }
    }
}
