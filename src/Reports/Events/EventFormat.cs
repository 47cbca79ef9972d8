using System.Globalization;
using System.Text;

namespace JetRecoil.Reports;

/// <summary>The text of an event file. Each event is e⁻e⁺ → one boson → the final partons. Threads share one instance.</summary>
internal abstract class EventFormat
{
    public abstract string Header { get; }

    public abstract string Footer { get; }

    /// <summary>Whether charm and bottom quarks get their <see cref="QuarkMasses"/>.</summary>
    public virtual bool HasMasses => false;

    protected static CultureInfo Plain => CultureInfo.InvariantCulture;

    public abstract void Append(StringBuilder text, LabEvent made);
}
