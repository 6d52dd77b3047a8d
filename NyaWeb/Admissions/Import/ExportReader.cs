using Microsoft.Data.Sqlite;
using NyaWeb.Admissions.Csv;
using NyaWeb.Admissions.Protections;

namespace NyaWeb.Admissions.Import;

/// <summary>Reads an export's 8 files and its documents into a draft.</summary>
internal sealed class ExportReader(SqliteConnection draft, ImportErrors errors, Action<string> progress, DateOnly today)
{
    /// <exception cref="ImportException">The export is faulty.</exception>
    public StagedData Read(string folder, ProtectList listed)
    {
        using var tables = new ImportTables(folder, errors, progress);
        var applicants = new ApplicantImport(draft, listed, today);
        var id = tables.Read(idSoFar =>
        {
            var catalog = new CatalogImport(draft);
            catalog.Read(tables, errors);
            applicants.Applicants(tables[ImportFormat.Applicants]);
            new ApplicationImport(draft, catalog, applicants).Applications(tables[ImportFormat.Applications]);
            applicants.Merits(tables[ImportFormat.Merits]);
            using var files = new DocumentFiles(draft, folder, idSoFar);
            applicants.Documents(tables[ImportFormat.Documents], files);
        });

        applicants.ForgetIds();
        var source = tables[ImportFormat.Applicants].Source;
        var file = new SourceFile(ImportFormat.Applicants.Name, source.ContentId, source.Modified);
        return new StagedData(id, tables.LastModified, file, applicants.Protected);
    }
}
