using NyaWeb.Admissions.Demo;
using NyaWeb.Admissions.Snapshots;

namespace NyaWeb.Commands.Doctor;

internal sealed class SnapshotChecks(Findings findings, SnapshotStore snapshots, DemoSnapshot demo, TimeProvider time)
{
    public void Run()
    {
        if (demo.IsDue)
        {
            findings.Warn("The snapshot is demo data, made when the site starts. Run 'NyaWeb import FOLDER'.");
            return;
        }

        try
        {
            Check(snapshots.RequireCatalog());
        }
        catch (SnapshotUnavailableException e)
        {
            findings.Fail(e.Message);
        }
    }

    private void Check(Catalog catalog)
    {
        if (SnapshotFile.FindDamage(snapshots.Path, isThorough: true) is { } damage)
        {
            findings.Fail(damage);
            return;
        }

        findings.Ok(
            $"The snapshot is whole, and was imported {catalog.Imported:u}. Its data is from {catalog.DataDate:u}."
        );
        findings.WarnIf(
            catalog.NeedsMigration,
            $"The snapshot has format {catalog.Format}. The site migrates it when it starts, which needs room for about three times its size."
        );
        findings.WarnIf(catalog.IsDemo, "The snapshot is demo data. Run 'NyaWeb import FOLDER'.");
        findings.WarnIf(
            catalog.DataDate < time.GetUtcNow().AddDays(-7),
            "The snapshot's data is over a week old. Are the export and the import running?"
        );
    }
}
