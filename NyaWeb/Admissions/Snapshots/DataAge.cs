using NyaWeb.Settings;

namespace NyaWeb.Admissions.Snapshots;

/// <summary>Tells when the imports seem to have stopped. Demo data is never old.</summary>
internal sealed class DataAge(IConfiguration configuration, TimeProvider time)
{
    public const string Setting = "Admissions:MaxAge";

    /// <summary>Last night's data is up to a day old, and a weekend's export may come late.</summary>
    private const int FirstDayWorthSaying = 2;

    /// <summary>Null if the operator has set no limit.</summary>
    public TimeSpan? Limit { get; } =
        configuration.GetSection(Setting) is var setting && setting.Text() is not null
            ? setting.Duration(default)
            : null;

    /// <summary>In whole days. Null while that is not worth saying.</summary>
    public int? DaysOf(Catalog catalog) => Of(catalog) is { Days: >= FirstDayWorthSaying } age ? age.Days : null;

    public bool IsTooOld(Catalog catalog) => Of(catalog) > Limit;

    /// <summary>For the operator. Null unless the data is past the limit.</summary>
    public string? ProblemWith(Catalog catalog) =>
        IsTooOld(catalog)
            ? $"The data is from {catalog.DataDate:u}, which is older than {Setting} allows. Are the export and the import running?"
            : null;

    private TimeSpan? Of(Catalog catalog) => catalog.IsDemo ? null : time.GetUtcNow() - catalog.DataDate;
}
