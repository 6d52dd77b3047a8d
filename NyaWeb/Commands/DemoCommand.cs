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
            $"How many applicants to make up. It is required, except with --reports, where it is {DemoSnapshot.Applicants} by default.",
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
        var reports = new Option<bool>("--reports") { Description = "Write NyA's reports and a courses.csv instead." };
        folder.Required = true;

        var command = new Command("demo", "Write a synthetic export.") { applicants, folder, seed, reports };
        command.Validators.Add(result =>
        {
            if (result.GetResult(applicants) is null && !result.GetValue(reports))
            {
                result.AddError("Option '--applicants' is required.");
            }
        });
        command.SetAction(async parsed =>
        {
            var (target, count) = (parsed.GetValue(folder)!, parsed.GetValue(applicants) ?? DemoSnapshot.Applicants);
            var chosenSeed = parsed.GetValue(seed) ?? 1;
            return parsed.GetValue(reports)
                ? await WriteReportsAsync(target, count, chosenSeed)
                : WriteExport(target, count, chosenSeed);
        });
        return command;
    }

    private async Task<int> WriteReportsAsync(string folder, int applicants, int seed)
    {
        if (applicants > DemoReports.MaxApplicants)
        {
            throw new UsageException($"With --reports, --applicants must be at most {DemoReports.MaxApplicants}.");
        }

        if (Directory.Exists(folder) && Directory.EnumerateFileSystemEntries(folder).Any())
        {
            return terminal.Fail(
                $"{folder} is not empty. Choose an empty folder, so that no real report is overwritten."
            );
        }

        await new DemoReports(folder, applicants, seed).WriteAsync();
        return terminal.Succeed($"Wrote reports of {applicants} applicants to {folder}.");
    }

    private int WriteExport(string folder, int applicants, int seed)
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
