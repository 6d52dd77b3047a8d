using NyaWeb.Tests.Support;

namespace NyaWeb.Tests.Admissions;

/// <summary>The sample as a real round has it: several groups to an application, and every optional column.</summary>
public sealed class RoundSite : SharedSite
{
    internal static SampleExport Export()
    {
        var export = new SampleExport();
        export.Edit("rounds.csv", _ => "code,name,stage\nHT2027,Hösttermin 2027,Urval 2\n");
        export.Edit("applicants.csv", text =>
            text.Replace("ivar@example.org", "ivar(at)example.org")
                .Replace("bo@example.org,", "bo@example.org,0701740606")
        );
        export.Edit("offerings.csv", _ => """
                round,code,university,department,name,credits,places,intake,course,variant
                HT2027,LU-ALG,LU,3011,Algebra,7.5,2,3,MATA01,
                HT2027,LU-SPR,LU,4500,Språk,15,9999,9999,,
                HT2027,UU-MAT,UU,3011,Uppsalakursen,30,1,1,1MA001,Visby

                """);
        export.Edit("applications.csv", _ => """
                applicant,round,offering,priority,eligible,status,selection_group,score,reserve_number,reason,answer,late
                a1,HT2027,LU-ALG,1,ja,reserve,BI,18,1,,ja,nej
                a1,HT2027,LU-ALG,1,ja,admitted,HP,1.6,,,ja,nej
                a1,HT2027,LU-SPR,2,ja,struck,BI,18,,=Plats på <b>högre</b> val,,
                a2,HT2027,LU-ALG,1,ja,reserve,BI,16,3,,,ja
                a2,HT2027,LU-ALG,1,ja,reserve,HP,1.2,1,,,ja
                a3,HT2027,LU-ALG,1,nej,struck,,,,,,
                a4,HT2027,LU-ALG,1,ja,struck,HP,0.5,,,,
                a4,HT2027,LU-ALG,1,ja,reserve,BI,17,2,,,
                a4,HT2027,LU-SPR,2,ja,conditional,BI,17,,Slutbetyg saknas,nej,
                a5,HT2027,LU-ALG,1,ja,conditional,BI,19,,Hemlig adress,,
                a6,HT2027,LU-SPR,1,,pending,,,,,,

                """);
        return export;
    }

    internal override void Prepare(SiteSettings settings)
    {
        using var export = Export();
        export.ImportTo(settings.Snapshots);
    }
}
