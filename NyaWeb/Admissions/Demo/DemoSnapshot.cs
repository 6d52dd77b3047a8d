using NyaWeb.Admissions.Import;
using NyaWeb.Admissions.Snapshots;
using NyaWeb.Settings;

namespace NyaWeb.Admissions.Demo;

/// <summary><c>Admissions:Demo</c>: a small synthetic snapshot, where there is none. It never replaces one.</summary>
internal sealed class DemoSnapshot(IConfiguration configuration, SnapshotStore snapshots, TimeProvider time)
{
    public const int Applicants = 10_000;

    private const string Setting = "Admissions:Demo";

    private readonly bool _isAsked = configuration.GetSection(Setting).Flag(false);

    /// <summary>Whether the site would make one if it started now.</summary>
    public bool IsDue => _isAsked && snapshots.IsMissing;

    public void CreateIfAsked()
    {
        if (IsDue)
        {
            Create(snapshots);
        }
    }

    /// <summary>The catalog that the site has or would start with, found without changing the storage folder.</summary>
    /// <exception cref="SnapshotUnavailableException">There is a snapshot, but it cannot be read.</exception>
    public Catalog CatalogToBe()
    {
        if (!IsDue)
        {
            return snapshots.IsMissing ? Catalog.Empty : snapshots.RequireCatalog();
        }

        var scratch = Directory.CreateTempSubdirectory("nyaweb-");
        try
        {
            var elsewhere = new SnapshotStore(new StorageFolder(scratch.FullName));
            Create(elsewhere);
            return elsewhere.Catalog;
        }
        finally
        {
            scratch.Delete(recursive: true);
        }
    }

    private void Create(SnapshotStore target)
    {
        StorageFolder.RequireWritable(target.Folder);
        var folder = Directory.CreateDirectory($"{target.Path}.demo-{Path.GetRandomFileName()}");
        try
        {
            new DemoExport(folder.FullName, Applicants).Write();
            new Importer(target, time, _ => { }).Import(folder.FullName, isDemo: true);
        }
        catch (Exception e) when (e is SnapshotChangeException or IOException)
        {
            throw new SettingException(Setting, e.Message);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }
}
