using System.CommandLine;
using System.Text.Json.Nodes;
using NyaWeb.Admissions;
using NyaWeb.Admissions.Protections;
using NyaWeb.Admissions.Snapshots;
using NyaWeb.Audit;
using NyaWeb.Audit.Events;
using NyaWeb.Settings;

namespace NyaWeb.Commands;

internal sealed class ApplicantCommand(Launcher launcher, Terminal terminal)
{
    public Command Create()
    {
        var who = Who.Argument(ArgumentArity.OneOrMore);
        var json = new Option<bool>("--json") { Description = "Answer as JSON." };
        var command = new Command("applicant", "Print everything that is stored about one applicant.") { who, json };
        command.SetAction(parsed => Run(parsed.GetRequiredValue(who), parsed.GetValue(json)));
        return command;
    }

    private int Run(string[] who, bool asJson)
    {
        var configuration = launcher.Configuration();
        var snapshots = new SnapshotStore(StorageFolder.From(configuration, StorageMode.Inspect));
        using var db = snapshots.Open();
        var person = new Who(snapshots, configuration, terminal).Require(who);
        var list = new ProtectList(snapshots, IdKey.PathIn(configuration));
        var ledger = new LedgerFile(snapshots).Read();

        var stored = StoredApplicant.Read(db, person.Id);
        stored.Insert(0, "id", person.Id);
        stored["otherIds"] = ArrayOf(person.Ids.Skip(1));
        stored["dataFrom"] = TextOf(snapshots.CatalogOf(db).DataDate);
        stored["protectedByOperatorSince"] = TextOf(list.Find(person.Id)?.Added);
        stored["lastProtectedByDataFrom"] = TextOf(ledger.Protections.GetValueOrDefault(person.Id)?.Date);
        stored["alsoInFiles"] = ArrayOf(EarlierFilesWith(person, snapshots));

        var audit = CommandAudit.Open(configuration);
        audit.Write(Actor.Operator, new ApplicantPrinted(person.Id, Environment.UserName));
        if (asJson)
        {
            terminal.WriteLine(stored.ToJsonString());
        }
        else
        {
            Print(stored, indent: "");
            terminal.WriteLine(Printable.Line($"To see who has seen this, run: NyaWeb audit --applicant {person.Id}"));
        }

        if (stored["person"] is null)
        {
            terminal.Warn("This person is not among the applicants in the served data.");
        }
        else if ((bool)stored["person"]!["protected"]!)
        {
            terminal.Warn(
                "This applicant is protected. Their applications tell where they study, so take care with this answer."
            );
        }

        terminal.NoteAudit(audit);
        return Exit.Success;
    }

    /// <summary>A file that cannot be read may have the person, so it is listed.</summary>
    private static IEnumerable<string> EarlierFilesWith(KnownApplicant person, SnapshotStore snapshots) =>
        new[] { snapshots.PreviousPath, snapshots.UndonePath, snapshots.RestoredPath }.Where(path =>
            File.Exists(path)
            && SnapshotFile.ReadOrNull(path, db => person.Ids.Where(id => SnapshotFile.HasAll(db, [id])).ToList())
                is not []
        );

    private static string? TextOf(DateTimeOffset? time) => time is null ? null : $"{time.Value.UtcDateTime:s}Z";

    private static JsonArray ArrayOf(IEnumerable<string> texts) => [.. texts.Select(text => JsonValue.Create(text))];

    /// <summary>One value a line. What is empty is left out.</summary>
    private void Print(JsonObject values, string indent)
    {
        foreach (var (name, value) in values)
        {
            var items = value is JsonArray array ? [.. array] : new[] { value };
            foreach (var item in items.OfType<JsonNode>())
            {
                terminal.WriteLine(Printable.Line(item is JsonObject ? $"{indent}{name}:" : $"{indent}{name}: {item}"));
                Print(item as JsonObject ?? [], $"{indent}  ");
            }
        }
    }
}
