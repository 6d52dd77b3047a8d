using System.Text;
using NyaWeb.Admissions;
using NyaWeb.Admissions.Building;
using NyaWeb.Admissions.Import;
using NyaWeb.Admissions.Snapshots;
using NyaWeb.Storage;
using NyaWeb.Tests.Support;

namespace NyaWeb.Tests.Admissions;

/// <summary>A copy of the small export in <c>Sample/</c>, whose figures can be checked by eye.</summary>
internal sealed class SampleExport : IDisposable
{
    /// <summary>The number of a1's first document. It is part of a link, so it must never change.</summary>
    public const string Exam = "772140070215512";

    public SampleExport()
    {
        Array.ForEach(Directory.GetFiles(Repository.Path("NyaWeb.Tests/Admissions/Sample")), file =>
            Folder.Write(Path.GetFileName(file), File.ReadAllText(file))
        );
        Directory.CreateDirectory(Folder["files"]);
        Folder.Write("files/exam.pdf", "%PDF-1.4 exam");
        Folder.Write("files/letter.pdf", "<html><script>alert(1)</script>");
        Folder.Write("files/protected.pdf", "%PDF-1.4 Hemlig");
    }

    public TempFolder Folder { get; } = new();

    public void Edit(string file, Func<string, string> edit, Encoding? encoding = null)
    {
        File.WriteAllText(Folder[file], edit(File.ReadAllText(Folder[file])), encoding ?? new UTF8Encoding(false));

        // The file system's own clock moves in steps, and could give two exports the same date.
        File.SetLastWriteTimeUtc(Folder[file], DateTime.UtcNow);
    }

    /// <summary>As if the export had been made then.</summary>
    public void SetDate(DateTimeOffset date)
    {
        foreach (var file in ImportFormat.All)
        {
            File.SetLastWriteTimeUtc(Folder[file.Name], date.UtcDateTime);
        }
    }

    /// <summary>Of the latest import.</summary>
    public List<string> Warnings { get; } = [];

    public void ImportTo(SnapshotStore snapshots, Overrides overrides = default, TimeProvider? time = null)
    {
        Warnings.Clear();
        new Importer(snapshots, time ?? TimeProvider.System, _ => { })
        {
            Warn = Warnings.Add,
            Overrides = overrides,
        }.Import(Folder.Path);
    }

    /// <summary>Imports it, and returns every stored value but the keys.</summary>
    public string Contents()
    {
        using var storage = new TempFolder();
        var snapshots = new SnapshotStore(new(storage.Path));
        ImportTo(snapshots);
        return ContentsOf(snapshots);
    }

    public static string ContentsOf(SnapshotStore snapshots)
    {
        using var db = snapshots.Open();
        string[] queries =
        [
            "code, name_sv, name_en FROM universities",
            "university, id, name FROM departments",
            "code, name, stage FROM rounds",
            $"{Offering.Columns.Replace("o.key, ", "")} FROM offerings o",
            $"p.protected, {Person.Columns}, p.faulty_email FROM applicants p",
            $"p.id, o.round, o.code, {Application.Columns} FROM applications a JOIN applicants p ON p.key = applicant JOIN offerings o ON o.key = offering ORDER BY 1, 2, 3, 7",
            "p.id, kind, description, replace(value, ',', '.') FROM merits m JOIN applicants p ON p.key = applicant ORDER BY m.key",
            "p.id, title, received, number, extension, hex(content) FROM documents d JOIN files ON files.key = file JOIN applicants p ON p.key = applicant ORDER BY d.key",
        ];
        return string.Join(
            '\n',
            queries.SelectMany(query =>
                db.Query($"SELECT {query}", row => string.Join('|', row.Columns().Select(column => column.Value)))
            )
        );
    }

    public void Dispose() => Folder.Dispose();
}

public sealed class SampleSite : SharedSite
{
    internal override void Prepare(SiteSettings settings)
    {
        using var export = new SampleExport();
        export.ImportTo(settings.Snapshots);
    }
}
