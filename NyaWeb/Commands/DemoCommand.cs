using System.CommandLine;
using System.Globalization;
using NyaWeb.Admissions.Demo;
using NyaWeb.Admissions.Import;

namespace NyaWeb.Commands;

internal sealed class DemoCommand(Terminal terminal)
{
    public Command Create()
    {
        var applicants = Inputs.Value(
            "--applicants",
            "N",
            "How many applicants to make up.",
            $"from 1 to {DemoExport.MaxApplicants}",
            ParseCount,
            warnOfRepeat: terminal.Warn
        );
        var folder = Inputs.Text("--out", "FOLDER", "Where to write the files.", warnOfRepeat: terminal.Warn);
        var seed = Inputs.Value(
            "--seed",
            "N",
            "The same seed gives the same data.",
            "a whole number",
            ParseWhole,
            warnOfRepeat: terminal.Warn
        );
        applicants.Required = true;
        folder.Required = true;

        var command = new Command("demo", "Write a synthetic export.") { applicants, folder, seed };
        command.SetAction(parsed =>
            Run(parsed.GetValue(folder)!, parsed.GetValue(applicants)!.Value, parsed.GetValue(seed) ?? 1)
        );
        return command;
    }

    private int Run(string folder, int applicants, int seed)
    {
        var present = ImportFormat.All.FirstOrDefault(file => File.Exists(Path.Combine(folder, file.Name)));
        if (present is not null)
        {
            return terminal.Fail(
                $"{folder} already has {present.Name}. Choose an empty folder, so that no real export is overwritten."
            );
        }

        try
        {
            new DemoExport(folder, applicants, seed).Write();
            return terminal.Succeed($"Wrote {applicants} applicants to {folder}.");
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            return terminal.Fail(e.Message);
        }
    }

    private static int? ParseWhole(string text) =>
        int.TryParse(text, CultureInfo.InvariantCulture, out var number) ? number : null;

    private static int? ParseCount(string text)
    {
        var count = ParseWhole(text);
        return count is >= 1 and <= DemoExport.MaxApplicants ? count : null;
    }
}
