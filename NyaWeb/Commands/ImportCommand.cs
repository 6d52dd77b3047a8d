using System.Globalization;
using Microsoft.Data.Sqlite;
using NyaWeb.Admissions;
using NyaWeb.Admissions.Demo;
using NyaWeb.Admissions.Import;
using NyaWeb.Settings;
using NyaWeb.Storage;

namespace NyaWeb.Commands;

internal static class SnapshotCommands
{
    public static int Import(string folder, IConfiguration configuration)
    {
        var snapshots = new Snapshots(StorageFolder.From(configuration));
        SortBeside(snapshots.Path);
        try
        {
            new Importer(snapshots, TimeProvider.System, Console.WriteLine).Import(folder);
            return CommandLine.Say(Console.Out, $"The new snapshot is in place: {snapshots.Path}", 0);
        }
        catch (ImportException e)
        {
            return CommandLine.Say(Console.Error, $"{e.Message}\nNothing was imported; the snapshot is as it was.", 1);
        }
    }

    public static int Demo(IConfiguration options)
    {
        if (
            options["out"] is not { Length: > 0 } folder
            || !int.TryParse(options["applicants"], CultureInfo.InvariantCulture, out var applicants)
            || applicants is < 1 or > DemoExport.MaxApplicants
            || !int.TryParse(options["seed"] ?? "1", CultureInfo.InvariantCulture, out var seed)
        )
        {
            throw new UsageException(
                $"demo needs --out FOLDER and --applicants from 1 to {DemoExport.MaxApplicants}. A seed is a whole number."
            );
        }

        if (ExportFormat.All.FirstOrDefault(file => File.Exists(Path.Combine(folder, file.Name))) is { } present)
        {
            return CommandLine.Say(
                Console.Error,
                $"{folder} already has {present.Name}. Choose an empty folder, so that no real export is overwritten.",
                1
            );
        }

        try
        {
            new DemoExport(folder, applicants, seed).Write();
            return CommandLine.Say(Console.Out, $"Wrote {applicants} applicants to {folder}.", 0);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            return CommandLine.Say(Console.Error, e.Message, 1);
        }
    }

    /// <summary>Indexing sorts in temporary files as large as the data. The setting holds for the whole process.</summary>
    private static void SortBeside(string snapshot)
    {
        using var connection = new SqliteConnection("Data Source=:memory:");
        connection.Open();
        connection.Execute($"PRAGMA temp_store_directory = '{Path.GetDirectoryName(snapshot)!.Replace("'", "''")}'");
    }
}
