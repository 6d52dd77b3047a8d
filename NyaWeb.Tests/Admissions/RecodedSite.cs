using NyaWeb.Tests.Support;

namespace NyaWeb.Tests.Admissions;

/// <summary>Three autumns in which codes change and are reused, and courses are renamed, moved, opened and closed.</summary>
public sealed class RecodedSite : SharedSite
{
    /// <summary>After the columns of offerings.csv comes the number of applicants.</summary>
    private const string Offerings = """
        HT2027,LU-1,LU,3011,Geometri,30,5,,,3
        HT2027,LU-2,LU,3011,Algebra med tillämpningar,30,5,MATA,,4
        HT2027,LU-3,LU,3011,Logik,30,5,,,2
        HT2027,LU-4,LU,3011,Analys,30,5,MATB,Lund,1
        HT2027,LU-5,LU,3011,Analys,30,5,MATB,Distans,6
        HT2027,LU-6,LU,3011,Projekt,15,5,,,1
        HT2027,LU-7,LU,3011,Topologi,15,5,,,1
        HT2027,LU-8,LU,4600,Talteori,15,5,,,2
        HT2026,LU-1,LU,3011,Algebra,30,5,mata,,7
        HT2026,LU-2,LU,3011,geometri,30,5,,,2
        HT2026,LU-3,LU,4600,Logik,30,5,,,4
        HT2026,LU-4,LU,3011,Analys,30,5,MATB,Distans,3
        HT2026,LU-5,LU,3011,Analys,30,5,MATB,Lund,5
        HT2026,LU-7,LU,3011,Räknesticka,15,5,,,6
        HT2026,LU-8,LU,3011,Talteori,15,5,,,1
        HT2026,LU-9,LU,3011,Projekt,15,5,,,2
        HT2026,LU-10,LU,3011,Projekt,15,5,,,3
        HT2026,UU-7,UU,3011,Topologi,15,5,,,7
        HT2025,LU-1,LU,3011,Logik,30,5,,,5
        HT2025,LU-9,LU,3011,Geometri,30,5,,,1
        """;

    internal override void Prepare(SiteSettings settings)
    {
        var offerings = Offerings.Split('\n').Select(line => line.Split(',')).ToList();
        var applications =
            from cells in offerings
            from applicant in Enumerable.Range(1, cells[^1][0] - '0')
            select $"a{applicant},{cells[0]},{cells[1]},1,,Antagen,,,\n";

        using var export = new SampleExport();
        export.Edit("rounds.csv", text => text + "HT2025,Hösttermin 2025\n");
        export.Edit("offerings.csv", _ =>
            $"round,code,university,department,name,credits,places,course,variant,note\n{Offerings}\n"
        );
        export.Edit("applications.csv", text => $"{text.Split('\n')[0]}\n{string.Concat(applications)}");
        export.ImportTo(settings.Snapshots);
    }
}
