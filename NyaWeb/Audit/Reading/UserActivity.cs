using System.Text.Json.Serialization;
using NyaWeb.Audit.Events;

namespace NyaWeb.Audit.Reading;

/// <summary>What one user has done in a period. Outside programs read its properties, so they may only be added to.</summary>
internal sealed class UserActivity(string userId, string? identityProvider)
{
    public string UserId => userId;

    public string? IdentityProvider => identityProvider;

    /// <summary>The one that the user last acted for.</summary>
    public string? University { get; private set; }

    /// <summary>Those of the last sign-in. Null if that is no longer in the log.</summary>
    public IReadOnlyList<string>? Roles { get; private set; }

    /// <inheritdoc cref="Roles"/>
    public IReadOnlyList<string>? Departments { get; private set; }

    /// <summary>It may be before the period, since a session lasts for hours.</summary>
    public DateTimeOffset? LastSignIn { get; private set; }

    public int Searches { get; private set; }

    /// <summary>Applicants' pages and documents.</summary>
    public int LookUps { get; private set; }

    public int Lists { get; private set; }

    /// <summary>Of lists and of statistics.</summary>
    public int Exports { get; private set; }

    /// <summary>Pages that fetched themselves again. They are in none of the other counts.</summary>
    public int Renewals { get; private set; }

    public int Refusals { get; private set; }

    [JsonIgnore]
    public bool IsInPeriod { get; private set; }

    /// <summary>Holds only one row for each user in memory.</summary>
    public static List<UserActivity> SumUp(
        IEnumerable<AuditRecord> records,
        DateTimeOffset? from,
        DateTimeOffset? before
    )
    {
        Dictionary<(string User, string? Idp), UserActivity> users = [];
        foreach (var record in records.Where(record => record.UserId is not null && !(record.Time >= before)))
        {
            var key = (record.UserId!.ToLowerInvariant(), record.IdentityProvider);
            if (!users.TryGetValue(key, out var user))
            {
                user = users[key] = new UserActivity(record.UserId, record.IdentityProvider);
            }

            user.NoteAccess(record);
            if (!(record.Time < from))
            {
                user.Count(record);
            }
        }

        return
        [
            .. users
                .Values.Where(user => user.IsInPeriod)
                .OrderBy(user => user.UserId, StringComparer.OrdinalIgnoreCase),
        ];
    }

    private void NoteAccess(AuditRecord record)
    {
        University = record.University ?? University;
        if (record.Action == SignedIn.Name)
        {
            var signIn = record.Event as SignedIn;
            (LastSignIn, University, Roles, Departments) = (
                record.Time,
                record.University,
                signIn?.Roles,
                signIn?.Departments
            );
        }
    }

    private void Count(AuditRecord record)
    {
        IsInPeriod = true;
        _ = record.Action switch
        {
            _ when record.IsRenewal => Renewals++,
            Searched.Name => Searches++,
            ApplicantViewed.Name or DocumentViewed.Name => LookUps++,
            ListShown.AsPage => Lists++,
            ListShown.AsExport or StatisticsShown.AsExport => Exports++,
            Refused.Name => Refusals++,
            _ => 0,
        };
    }
}
