using System.Text;
using NyaWeb.Admissions.Building;
using NyaWeb.Admissions.Import;
using NyaWeb.Admissions.Snapshots;
using NyaWeb.Tests.Support;

namespace NyaWeb.Tests.Admissions;

/// <summary>A node that has imported Monday's and Tuesday's exports, which name Åsa. Wednesday's protects her.</summary>
public abstract class ProtectedOnWednesday : IDisposable
{
    private protected const string Traces = "(?i)linn|200301012399|asa@|Naturvetenskap|Examensbevis|1.4 exam";

    private protected static readonly DateTimeOffset Monday = DateTimeOffset.UtcNow.AddDays(-3);

    private protected ProtectedOnWednesday()
    {
        Snapshots = new SnapshotStore(new(Folder["node"]));
        Import("monday", Monday);
        Export.Edit("applicants.csv", text => text.Change("Ärlig", "Oärlig"));
        Import("tuesday", Monday.AddDays(1));
    }

    private protected SampleExport Export { get; } = new();

    /// <summary>Holds the node, and a copy of each day's snapshot.</summary>
    private protected TempFolder Folder { get; } = new();

    private protected SnapshotStore Snapshots { get; }

    private protected SnapshotRestore Restore => new(Snapshots, TimeProvider.System);

    public void Dispose()
    {
        Cleanup.All(Export, Folder);
        GC.SuppressFinalize(this);
    }

    private protected void ImportWednesday(string herId)
    {
        foreach (var file in ImportFormat.All)
        {
            Export.Edit(file.Name, text => text.Replace("a1,", $"{herId},").Replace("605,false", "605,true"));
        }

        Import("wednesday", Monday.AddDays(2));
    }

    private protected void Import(string day, DateTimeOffset date)
    {
        Export.SetDate(date);
        Export.ImportTo(Snapshots);
        File.Copy(Snapshots.Path, Folder[$"{day}.db"]);
    }

    private protected (SnapshotDiff, int Protected) Install(string day, Overrides overrides = default) =>
        Restore.Install(Folder[$"{day}.db"], overrides);

    private protected void AssertProtected() =>
        Assert.DoesNotMatch(Traces, File.ReadAllText(Snapshots.Path, Encoding.Latin1));
}
