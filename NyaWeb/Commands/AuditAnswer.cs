using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using NyaWeb.Audit;
using NyaWeb.Audit.Events;
using NyaWeb.Audit.Reading;
using NyaWeb.Settings;

namespace NyaWeb.Commands;

/// <summary>
/// Prints the matching records as they are found. Records that may or may not match are listed separately, in a second
/// pass.
/// </summary>
internal sealed class AuditAnswer(AuditQuestion question, AuditReading reading, Terminal terminal)
{
    private const string WhyUncertain =
        "These records cannot tell whether the applicant was in the list. They are of the older format 1, or their file of applicants is gone.";

    private static readonly int[] Widths = [19, 17, 24, 10, 36, 0];

    private readonly HashSet<string?> _identityProviders = [];
    private readonly AuditFolders _folders = reading.Folders;
    private long _uncertain;

    /// <summary>Known once the answer has been printed.</summary>
    public bool IsEmpty => _identityProviders.Count == 0;

    public void PrintTable()
    {
        var count = PrintRows(Matching());
        terminal.WriteLine(count == 1 ? "1 record." : $"{count} records.");
        if (question.Applicant is not null)
        {
            terminal.WriteLine(AskedIds.EarlierIds);
        }

        if (_uncertain > 0)
        {
            terminal.WriteLine($"\n{WhyUncertain}");
            PrintRows(Uncertain());
        }

        terminal.WriteLine(Printable.Line(reading.Summary));
    }

    public void PrintJson()
    {
        // It is written piece by piece, since the records may be too many to hold.
        var output = terminal.Output;
        output.Write("{\"records\":");
        WriteArray(Matching());
        output.Write(",\"cannotTell\":");
        WriteArray(_uncertain > 0 ? Uncertain() : []);
        var logBegins = JsonSerializer.Serialize(reading.LogBegins?.ToString("O", CultureInfo.InvariantCulture));
        var unreadNodes = JsonSerializer.Serialize(reading.UnreadNodes);
        output.Write(
            $",\"unreadableLines\":{_folders.UnreadableLines},\"logBegins\":{logBegins},\"unreadNodes\":{unreadNodes}}}\n"
        );
        if (_uncertain > 0)
        {
            terminal.Warn(
                $"{_uncertain} older or incomplete records cannot tell whether the applicant was in the list. See cannotTell."
            );
        }
    }

    private IEnumerable<AuditRecord> Matching()
    {
        foreach (var record in reading.Records(question.Before))
        {
            var matches = question.Matches(record, _folders);
            if (matches is null)
            {
                _uncertain++;
            }
            else if (matches.Value)
            {
                _identityProviders.Add(record.IdentityProvider);
                yield return record;
            }
        }

        if (question.User is not null && _identityProviders.Count > 1)
        {
            terminal.Warn(
                $"{_identityProviders.Count} identity providers have used this id, perhaps for different people. Choose one with --idp."
            );
        }
    }

    private IEnumerable<AuditRecord> Uncertain() =>
        _folders.Records().Where(record => question.Matches(record, _folders) is null);

    private long PrintRows(IEnumerable<AuditRecord> records)
    {
        terminal.WriteLine(
            Table.Line(["time (UTC)", "action", "user", "university", "identity provider", "what"], Widths)
        );
        var count = 0L;
        foreach (var record in records)
        {
            var what = NoteOn(record) + string.Join(' ', Describe(SubjectOf(record)));
            string?[] cells =
            [
                $"{record.Time.UtcDateTime:yyyy-MM-dd HH:mm:ss}",
                record.Action,
                record.UserId,
                record.University,
                record.IdentityProvider,
                what,
            ];
            terminal.WriteLine(Table.Line(cells.Select(cell => cell ?? "-"), Widths));
            count++;
        }

        return count;
    }

    private void WriteArray(IEnumerable<AuditRecord> records)
    {
        terminal.Output.Write('[');
        foreach (var (position, record) in records.Index())
        {
            JsonObject item = new()
            {
                ["time"] = record.Time,
                ["action"] = record.Action,
                ["userId"] = record.UserId,
                ["identityProvider"] = record.IdentityProvider,
                ["university"] = record.University,
                ["subject"] = SubjectOf(record),
            };
            if (question.Applicant is not null)
            {
                item["shown"] = question.WasShown(record, _folders);
            }

            terminal.Output.Write((position == 0 ? "" : ",") + item.ToJsonString());
        }

        terminal.Output.Write(']');
    }

    /// <summary>A search counts people who are on pages that were never opened.</summary>
    private string NoteOn(AuditRecord record)
    {
        var isSearch = record.Event is Searched or ListShown { Detail.Search: not null };
        return (isSearch && question.Applicant is not null ? question.WasShown(record, _folders) : true) switch
        {
            true => "",
            false => "(counted, not shown) ",
            null => "(counted, perhaps shown) ",
        };
    }

    private JsonObject? SubjectOf(AuditRecord record)
    {
        if (record.Subject.ValueKind != JsonValueKind.Object)
        {
            return null;
        }

        var whole = Copy(record.Subject);
        return question.Applicant is null ? whole : Redaction.WithoutOthers(whole, record.Event?.GetType());
    }

    /// <summary>Unlike the parser, this takes an edited line that has a name twice.</summary>
    private static JsonObject Copy(JsonElement subject)
    {
        JsonObject copy = [];
        foreach (var field in subject.EnumerateObject())
        {
            var isNested = field.Value.ValueKind == JsonValueKind.Object;
            copy[field.Name] = isNested ? Copy(field.Value) : JsonNode.Parse(field.Value.GetRawText());
        }

        return copy;
    }

    private static IEnumerable<string> Describe(JsonObject? subject) =>
        (subject ?? []).SelectMany(field =>
            field.Value switch
            {
                null or JsonArray { Count: 0 } => [],
                JsonObject nested => Describe(nested),
                JsonArray items => [$"{field.Key}={string.Join(',', items.Select(Describe))}"],
                var value => [$"{field.Key}={value}"],
            }
        );

    private static string? Describe(JsonNode? item) => item is JsonValue ? item.ToString() : "…";
}
