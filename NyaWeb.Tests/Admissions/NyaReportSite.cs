using NyaWeb.Tests.Support;

namespace NyaWeb.Tests.Admissions;

/// <summary>A round as NyA's own report has it: one row for each application, with all its scores in one cell.</summary>
public sealed class NyaReportSite : SharedSite
{
    internal override void Prepare(SiteSettings settings)
    {
        using var export = RoundSite.Export();
        export.Edit("applications.csv", _ => """
                applicant;round;offering;priority;eligible;status;selection_group;score;reserve_number;answer
                a1;HT2027;LU-ALG ;1;;Antagen;;BI (14,25) HP (1,95);;Ja
                a2;HT2027;LU-ALG ;1;;Antagen;;BI (22,40);;Nej
                a3;HT2027;LU-ALG ;1;;Reserv;;BI (22,30) HP (1,05) MAFY (34);1;Ja
                a4;HT2027;LU-ALG ;1;;Struken - Uteblivet svar;;hp(0.5), ös (3);;
                a5;HT2027;LU-ALG ;1;;Antagen - Studieavgiftsvillkor;;BI (22,50);;Nej
                a6;HT2027;LU-ALG ;1;;Struken - Återbud;;BI (21,00);;Ja
                a7;HT2027;LU-ALG ;1;;Struken - Obehörighet;;;;
                a2;HT2027;LU-SPR;2;;Antagen;;BI (22,40);;
                a4;HT2027;LU-SPR;2;;declined;;;;

                """);
        export.ImportTo(settings.Snapshots);
    }
}
