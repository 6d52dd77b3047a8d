using NyaWeb.Admissions.Import;
using NyaWeb.Settings;

namespace NyaWeb.Admissions.Demo;

/// <summary><c>Admissions:Demo</c>: a small synthetic snapshot, where there is none. It never replaces one.</summary>
internal sealed class DemoSnapshot(IConfiguration configuration, Snapshots snapshots, TimeProvider time)
{
    private const string Setting = "Admissions:Demo";
    private const int Applicants = 2000;

    private readonly bool _isAsked = configuration.GetSection(Setting).Flag(false);

    public void CreateIfAsked()
    {
        if (!_isAsked || File.Exists(snapshots.Path))
        {
            return;
        }

        var folder = $"{snapshots.Path}.demo-{Path.GetRandomFileName()}";
        try
        {
            new DemoExport(folder, Applicants).Write();
            new Importer(snapshots, time, _ => { }).Import(folder, isDemo: true);
        }
        catch (Exception e) when (e is ImportException or IOException)
        {
            throw new SettingException(Setting, e.Message);
        }
        finally
        {
            Directory.Delete(folder, recursive: true);
        }
    }
}
