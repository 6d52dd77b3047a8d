using System.CommandLine;
using System.Text.Json;
using NyaWeb.Access;
using NyaWeb.Admissions.Csv;
using NyaWeb.Admissions.Demo;
using NyaWeb.Admissions.Snapshots;
using NyaWeb.Settings;

namespace NyaWeb.Commands;

/// <summary>What <c>/check</c> does, from standard input.</summary>
internal sealed class CheckCommand(Launcher launcher, Terminal terminal)
{
    private const string Description = """
        Check entitlement values from standard input.
        The exit status is 0 if they give a role and all count, 1 if not, and 2 if there was nothing to judge.
        """;

    public Command Create()
    {
        var json = new Option<bool>("--json") { Description = "Answer as JSON." };
        var command = new Command("check", Description) { json };
        command.SetAction(parsed => Run(launcher.Configuration(), parsed.GetValue(json)));
        return command;
    }

    private int Run(IConfiguration configuration, bool asJson)
    {
        var pasted = ReadInput();
        var values = PastedValues.Split(pasted);
        if (values.Count == 0)
        {
            throw new UsageException("There are no values on standard input.");
        }

        var snapshots = new SnapshotStore(StorageFolder.From(configuration, StorageMode.Inspect));
        var catalog = new DemoSnapshot(configuration, snapshots, TimeProvider.System).CatalogToBe();
        var (access, organisations, _) = PastedJudgement.Of(values, catalog.OrganisationsFor);
        var result = ResultOf(access, organisations, hasSnapshot: catalog.Imported is not null);
        foreach (var note in PastedValues.NotesOn(pasted))
        {
            terminal.Warn(Describe(note));
        }

        var lines = asJson
            ? [JsonSerializer.Serialize(result, JsonSerializerOptions.Web)]
            : Describe(result, organisations);
        foreach (var line in lines)
        {
            terminal.WriteLine(Printable.Line(line));
        }

        return result.Roles.Count > 0 && result.Ignored.Count == 0 ? Exit.Success : Exit.Fault;
    }

    private static Result ResultOf(AccessModel model, Organisations organisations, bool hasSnapshot)
    {
        List<Ignored> ignored = [];
        foreach (var verdict in model.Verdicts)
        {
            if (model.ReasonFor(verdict) is { } reason)
            {
                ignored.Add(new Ignored(verdict.Value, reason, Corrections.For(verdict, organisations, null)));
            }
        }

        return new Result(
            model.Roles,
            model.University,
            model.Departments,
            ignored,
            IssuerChecked: false,
            DepartmentsChecked: hasSnapshot
        );
    }

    private static IEnumerable<string> Describe(Result result, Organisations organisations)
    {
        yield return $"Roles:       {List(result.Roles)}";
        yield return $"University:  {(result.University is null ? "none" : organisations.Describe(result.University))}";
        yield return $"Departments: {List(result.Departments)}";
        foreach (var value in result.Ignored)
        {
            yield return $"{value.Reason}: {value.Value}";
            foreach (var correction in value.Corrections)
            {
                yield return $"  use instead: {correction}";
            }
        }

        yield return "Not judged: whether the identity provider may speak for the university.";
        if (!result.DepartmentsChecked)
        {
            yield return "Not judged: whether the departments exist, since there is no snapshot.";
        }
    }

    private static string Describe(PasteNote note) =>
        note switch
        {
            PasteNote.JoinedValues => "A line was read as several values. They must be sent one by one.",
            PasteNote.DirectoryAttribute => "Values in swamiGmaiAssertion count only if sent as eduPersonEntitlement.",
            PasteNote.OtherAttribute =>
                "A value for NyA in a comment or in another attribute was passed over, since a sign-in would not read it.",
            _ => "The values of several directory entries were judged together. Check one user at a time.",
        };

    private static string List(IReadOnlyList<string> items) => items.Count == 0 ? "none" : string.Join(", ", items);

    private string ReadInput()
    {
        // Just over the limit, in the widest encoding.
        var bytes = new byte[(4 * PastedValues.MaxLength) + 8];
        using var standardInput = terminal.OpenInput();
        var count = standardInput.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false);
        var text = Decode(new MemoryStream(bytes, 0, count));
        return text?.Length <= PastedValues.MaxLength
            ? text
            : throw new UsageException($"The input must be text of at most {PastedValues.MaxLength} characters.");
    }

    private static string? Decode(Stream input)
    {
        try
        {
            var encoding = TextEncoding.Detect(input);
            input.Position = 0;
            return new StreamReader(input, encoding).ReadToEnd();
        }
        catch (InvalidDataException)
        {
            return null;
        }
    }

    /// <summary>The JSON that programs read.</summary>
    private sealed record Result(
        IReadOnlyList<string> Roles,
        string? University,
        IReadOnlyList<string> Departments,
        IReadOnlyList<Ignored> Ignored,
        bool IssuerChecked,
        bool DepartmentsChecked
    );

    private sealed record Ignored(string Value, string Reason, IReadOnlyList<string> Corrections);
}
