using System.Runtime.CompilerServices;

namespace JetRecoil.Shower;

/// <summary>The scale of a stream of trials, on its way down a <see cref="CouplingLadder"/>.</summary>
internal abstract class FallingScale(Rung[] ladder)
{
    private int rungIndex;
    private Rung rung;
    private double lnVEnd;

    public double LnV { get; private set; }

    public bool IsAtCutoff => LnV <= LadderBottom;

    protected double LadderBottom => ladder[^1].Bottom;

    /// <summary>The one that the scale is in.</summary>
    protected ref readonly Rung Rung => ref rung;

    protected int RungIndex => rungIndex;

    /// <summary>Trials per unit of ln v. Within a rung, only a branching may change it.</summary>
    protected abstract double TrialRate { get; }

    public void StopAt(double lnV) => lnVEnd = Math.Max(lnV, LadderBottom);

    protected void StartFrom(double lnV)
    {
        LnV = lnV;
        lnVEnd = LadderBottom;
        rungIndex = 0;
        while (ladder[rungIndex].Bottom > lnV && rungIndex + 1 < ladder.Length)
        {
            rungIndex++;
        }

        rung = ladder[rungIndex];
    }

    /// <summary>Lowers the scale until the integrated trial rate has used up <paramref name="budget"/>, or to its end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected bool Descend(double budget)
    {
        while (true)
        {
            double rate = TrialRate;
            double bottom = double.MaxNative(rung.Bottom, lnVEnd);
            double available = rate * (LnV - bottom);
            if (budget < available)
            {
                LnV -= budget / rate;
                return true;
            }

            budget -= available;
            LnV = bottom;
            if (bottom <= lnVEnd)
            {
                return false;
            }

            rung = ladder[++rungIndex];
            EnterRung();
        }
    }

    protected virtual void EnterRung() { }
}
