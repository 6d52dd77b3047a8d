using Microsoft.Extensions.Time.Testing;
using NyaWeb.Tests.Support;

namespace NyaWeb.Tests.Admissions;

/// <summary>A round after three nightly imports. The last export was made on 12 July in Sweden, but on the 11th in UTC.</summary>
public sealed class ChangingSite : SharedSite
{
    private const string Heading =
        "applicant,round,offering,priority,eligible,status,selection_group,score,reserve_number,reason,answer,late";

    private const string FirstNight = """
        a1,HT2027,LU-ALG,1,ja,admitted,BI,15,,,,nej
        a2,HT2027,LU-ALG,1,ja,reserve,BI,15,1,,,ja
        a3,HT2027,LU-ALG,1,ja,reserve,BI,15,2,,,
        a4,HT2027,LU-ALG,1,ja,admitted,BI,15,,,,
        a5,HT2027,LU-ALG,1,ja,reserve,BI,15,3,,,
        a6,HT2027,LU-ALG,1,ja,conditional,BI,15,,Slutbetyg saknas,,
        a7,HT2027,LU-ALG,1,ja,reserve,BI,15,4,,,
        a1,HT2027,LU-SPR,2,ja,reserve,BI,15,7,,nej,
        a2,HT2027,LU-SPR,2,ja,reserve,BI,15,9,,,
        a2,HT2027,LU-SPR,2,ja,reserve,HP,1.2,1,,,
        a4,HT2027,LU-SPR,2,ja,reserve,BI,15,12,,,
        a5,HT2027,LU-SPR,2,ja,reserve,BI,15,12,,,
        a6,HT2027,LU-SPR,2,ja,reserve,BI,15,,,,
        a7,HT2027,LU-SPR,2,ja,reserve,BI,15,20,,,
        """;

    internal override void Prepare(SiteSettings settings)
    {
        using var export = RoundSite.Export();
        void Import(string applications, int day, int hour)
        {
            var date = new DateTimeOffset(2026, 7, day, hour, 30, 0, TimeSpan.Zero);
            export.Edit("applications.csv", _ => $"{Heading}\n{applications}");
            export.SetDate(date);
            export.ImportTo(settings.Snapshots, time: new FakeTimeProvider(date.AddHours(1)));
        }

        var secondNight = FirstNight
            .Change("a4,HT2027,LU-ALG,1,ja,admitted,BI,15,,,", "a4,HT2027,LU-ALG,1,ja,declined,BI,15,,,nej")
            .Change("reserve,BI,15,1,,,ja", "admitted,BI,15,,,,ja");
        var thirdNight = secondNight
            .Change("admitted,BI,15,,,,nej", "admitted,BI,15,,,ja,nej")
            .Change("reserve,BI,15,2,", "admitted,BI,15,,")
            .Change("reserve,BI,15,3,", "admitted,BI,15,,")
            .Change("conditional,BI,15,,Slutbetyg saknas", "admitted,BI,15,,")
            .Change("a7,HT2027,LU-ALG,1,ja,reserve,BI,15,4,,,", "a3,HT2027,LU-SPR,2,,pending,,,,,,ja");
        Import(FirstNight, day: 9, hour: 3);
        Import(secondNight, day: 10, hour: 3);
        Import(thirdNight, day: 11, hour: 22);
    }
}
