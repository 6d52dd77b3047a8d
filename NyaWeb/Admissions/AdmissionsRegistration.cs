using NyaWeb.Admissions.Building;
using NyaWeb.Admissions.Demo;
using NyaWeb.Admissions.Reports;
using NyaWeb.Admissions.Search;
using NyaWeb.Admissions.Snapshots;
using NyaWeb.Settings;
using NyaWeb.Storage;

namespace NyaWeb.Admissions;

internal static class AdmissionsRegistration
{
    public static void AddAdmissions(this WebApplicationBuilder builder)
    {
        builder
            .Services.AddSingleton<SnapshotStore>()
            .AddSingleton<SnapshotPool>()
            .AddSingleton<SnapshotHealth>()
            .AddSingleton<SnapshotUpkeep>()
            .AddHostedService(services => services.GetRequiredService<SnapshotUpkeep>())
            .AddSingleton<DemoSnapshot>()
            .AddSingleton<DataAge>()
            .AddSingleton<ReportCache>()
            .AddScoped<SnapshotReader>()
            .AddScoped<ApplicantSearch>()
            .AddScoped<ApplicantDetailsReader>()
            .AddScoped<RoundIndexes>()
            .AddScoped<Counterparts>()
            .AddScoped<BreakdownReader>()
            .AddScoped<RoundSizes>()
            .AddScoped<ChangeCounts>()
            .AddScoped<ApplicantLists>()
            .AddScoped<Statistics>();
        if (builder.Configuration.GetSection(RedisConnection.Setting).Text() is not null)
        {
            builder
                .Services.AddSingleton<ServedSnapshots>()
                .AddHostedService(services => services.GetRequiredService<ServedSnapshots>());
        }
    }
}
