using System.Text;
using NyaWeb.Admissions;
using NyaWeb.Admissions.Csv;
using NyaWeb.Admissions.Import;
using NyaWeb.Tests.Admissions;
using NyaWeb.Tests.Support;

namespace NyaWeb.Tests.Fuzzing;

public class ImportFuzzTests
{
    private static readonly string[] Pages =
    [
        "/",
        "/lists?format=xlsx&sort=number",
        "/lists?kind=reserves",
        "/statistics",
        "/statistics?format=xlsx",
        "/applicants/a1",
    ];

    [Fact]
    public async Task Export_IsRefusedWithItsCauseOrElseCanBeShown()
    {
        await using var site = new Site();
        var visitor = await site.SignInAsync(Login.With($"{Login.G}base:o=LU", $"{Login.G}department:o=LU"));
        using var export = RoundSite.Export();
        await Fuzz.RunAsync(150, async mutator =>
        {
            var path = export.Folder[
                mutator.Any([.. ImportFormat.All, ImportFormat.Applicants, ImportFormat.Applications]).Name
            ];
            var whole = File.ReadAllBytes(path);
            var text = Encoding.UTF8.GetString(whole);
            var encoding = mutator.Any(Encoding.UTF8, Encoding.UTF8, Encoding.Unicode, Encoding.Latin1);
            File.WriteAllBytes(
                path,
                mutator.Any(true, true, true, false) ? encoding.GetBytes(mutator.Text(text)) : mutator.Bytes(whole)
            );

            var error = Record.Exception(() =>
                export.ImportTo(site.Settings.Snapshots, new(Force: true, AllowUnprotect: true))
            );

            File.WriteAllBytes(path, whole);
            if (error is not null)
            {
                Assert.True(
                    error is ImportException && error.Message.Contains(".csv") && !error.Message.Contains("disk"),
                    $"{error}"
                );
                return;
            }

            foreach (var page in Pages)
            {
                site.AssertNoFault(await visitor.GetAsync(page));
            }
        });
    }

    [Fact]
    public Task Rows_UnderAnyLayout_EndAndKeepToTheirLimits()
    {
        string[] texts =
        [
            "a,b,c\n\"x \"\"y\"\"\",\"1\n2\",=\"3\"\n\"q \\\"r\\\"\",,\n",
            "a    b   c\n---- --- --\nåäö  1   -\n\n(1 rows affected)\n",
        ];
        return Fuzz.RunAsync(2000, mutator =>
        {
            var text = mutator.Text(mutator.Any(texts));
            using var rows = new CsvRows(new StringReader(text), ",", FixedColumns.In(text));
            var count = 0;

            var error = Record.Exception(() =>
            {
                while (rows.Read())
                {
                    Assert.InRange(++count, 1, text.Length);
                }
            });

            Assert.True(error is null or InvalidDataException, $"{error}");
        });
    }
}
