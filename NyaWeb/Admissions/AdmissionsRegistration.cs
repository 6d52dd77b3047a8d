using NyaWeb.Admissions.Demo;
using NyaWeb.Admissions.Reports;
using NyaWeb.Admissions.Search;

namespace NyaWeb.Admissions;

internal static class AdmissionsRegistration
{
    public static void AddAdmissions(this WebApplicationBuilder builder) =>
        builder
            .Services.AddSingleton<Snapshots>()
            .AddSingleton<SnapshotHealth>()
            .AddSingleton<DemoSnapshot>()
            .AddScoped<Snapshot>()
            .AddScoped<ApplicantSearch>()
            .AddScoped<ApplicantFiles>()
            .AddScoped<Selections>()
            .AddScoped<ApplicantLists>()
            .AddScoped<Statistics>();
}
