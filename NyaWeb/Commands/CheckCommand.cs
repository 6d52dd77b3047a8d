using System.Text.Json;
using NyaWeb.Access;
using NyaWeb.Admissions;
using NyaWeb.Admissions.Demo;
using NyaWeb.Admissions.Import;
using NyaWeb.Settings;

namespace NyaWeb.Commands;

/// <summary>What <c>/check</c> does, from standard input. Exit status: 0 if the values give access and all count, else 1; 2 if nothing could be judged.</summary>
internal static class CheckCommand
{
    public static int Run(IConfiguration configuration, bool asJson)
    {
        if (ReadInput() is not { } text)
        {
            return CommandLine.Say(
                Console.Error,
                $"The input must be text of at most {PastedValues.MaxLength} characters.",
                2
            );
        }

        var snapshots = new Snapshots(StorageFolder.From(configuration));
        new DemoSnapshot(configuration, snapshots, TimeProvider.System).CreateIfAsked();
        var catalog = snapshots.Catalog;
        var hasSnapshot = catalog.Imported is not null;
        var values = PastedValues.Split(text);
        if (values.Count == 0)
        {
            return CommandLine.Say(Console.Error, "There are no values on standard input.", 2);
        }

        var organisations = catalog.OrganisationsFor(values);
        var model = Translation.Translate(values, organisations, speaksFor: null);
        var ignored = model
            .Verdicts.Where(verdict => model.ReasonFor(verdict) is not null)
            .Select(verdict => new
            {
                verdict.Value,
                Reason = model.ReasonFor(verdict),
                Corrections = Corrections.For(verdict, organisations, null),
            })
            .ToList();
        string[] lines = asJson
            ?
            [
                JsonSerializer.Serialize(
                    new
                    {
                        model.Roles,
                        model.University,
                        model.Departments,
                        Ignored = ignored,
                        IssuerChecked = false,
                        DepartmentsChecked = hasSnapshot,
                    },
                    JsonSerializerOptions.Web
                ),
            ]
            :
            [
                $"Roles:       {List(model.Roles)}",
                $"University:  {(model.University is null ? "none" : organisations.Describe(model.University))}",
                $"Departments: {List(model.Departments)}",
                .. ignored.SelectMany(value =>
                    value
                        .Corrections.Select(better => $"  use instead: {better}")
                        .Prepend($"{value.Reason}: {value.Value}")
                ),
                "Not judged: whether the identity provider may speak for the university.",
                .. hasSnapshot
                    ? Array.Empty<string>()
                    : ["Not judged: whether the departments exist, since there is no snapshot."],
            ];
        Array.ForEach(lines, line =>
            Console.WriteLine(string.Concat(line.Select(c => char.IsControl(c) ? '\uFFFD' : c)))
        );
        return model.Roles.Count > 0 && ignored.Count == 0 ? 0 : 1;
    }

    private static string List(IReadOnlyList<string> items) => items.Count == 0 ? "none" : string.Join(", ", items);

    private static string? ReadInput()
    {
        var bytes = new byte[(4 * PastedValues.MaxLength) + 8];
        using var standardInput = Console.OpenStandardInput();
        using var input = new MemoryStream(
            bytes,
            0,
            standardInput.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false)
        );
        try
        {
            var encoding = TextEncoding.Detect(input);
            input.Position = 0;
            return new StreamReader(input, encoding).ReadToEnd() is { Length: <= PastedValues.MaxLength } text
                ? text
                : null;
        }
        catch (InvalidDataException)
        {
            return null;
        }
    }
}
