using System.CommandLine;
using Microsoft.Data.Sqlite;
using NyaWeb.Admissions;
using NyaWeb.Admissions.Import;
using NyaWeb.Settings;
using NyaWeb.Storage;

namespace NyaWeb.Commands;

internal static class ImportCommand
{
    public static Command Create(Launcher launcher)
    {
        var folder = Inputs.Path("FOLDER", "The folder with the export's CSV files.");
        var command = new Command("import", "Build a snapshot from CSV files, and swap it in.") { folder };
        command.SetAction(parsed => Run(parsed.GetRequiredValue(folder), launcher.Configuration()));
        return command;
    }

    private static int Run(string folder, IConfiguration configuration)
    {
        var snapshots = new Snapshots(StorageFolder.From(configuration, Purpose.Work));
        StorageFolder.RequireWritable(snapshots.Folder);
        Console.WriteLine($"Importing into {snapshots.Path}");
        if (configuration.GetSection(StorageFolder.Setting).Text() is null)
        {
            Exit.Warn(
                $"{StorageFolder.Setting} is not set, so a site sees this import only if it runs in the same folder."
            );
        }

        SortBeside(snapshots.Path);
        try
        {
            new Importer(snapshots, TimeProvider.System, Console.WriteLine).Import(folder);
            return Exit.Succeed($"The new snapshot is in place: {snapshots.Path}");
        }
        catch (ImportException e)
        {
            return Exit.Fail($"{e.Message}\nNothing was imported; the snapshot is as it was.");
        }
    }

    /// <summary>Indexing sorts in temporary files as large as the data. The setting holds for the whole process.</summary>
    private static void SortBeside(string snapshot)
    {
        var quoted = Path.GetDirectoryName(snapshot)!.Replace("'", "''");
        using var connection = new SqliteConnection("Data Source=:memory:");
        connection.Open();
        connection.Execute($"PRAGMA temp_store_directory = '{quoted}'");
    }
}
