using System.Globalization;
using System.Text;

namespace JetRecoil.Reports;

/// <summary>The text of an event file. An event is e⁻e⁺ → a boson → partons, or two partons of protons → a boson and partons. Threads share one instance.</summary>
internal abstract class EventFormat
{
    public abstract string Header { get; }

    public abstract string Footer { get; }

    /// <summary>Whether charm and bottom quarks get their <see cref="QuarkMasses"/>.</summary>
    public virtual bool HasMasses => false;

    protected static CultureInfo Plain => CultureInfo.InvariantCulture;

    public abstract void Append(StringBuilder text, LabEvent made);
}
