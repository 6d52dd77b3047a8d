using System.Text;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Routing;
using NyaWeb.Access;
using NyaWeb.Admissions;
using NyaWeb.Admissions.Reports;
using NyaWeb.Admissions.Snapshots;
using NyaWeb.Audit;
using NyaWeb.Pages.Reports;
using NyaWeb.Pages.Urls;
using NyaWeb.Storage;
using NyaWeb.Tests.Admissions;
using NyaWeb.Tests.Pages;
using NyaWeb.Tests.Support;

namespace NyaWeb.Tests.Audit;

/// <summary>
/// Walks every route that the app has, with every view, and follows the links that it finds. A response may tell
/// nothing about a person whom its audit record does not name.
/// </summary>
public sealed class EveryViewTests(SampleSite sample) : IClassFixture<SampleSite>
{
    /// <summary>A route with another parameter fails the test until it is added here.</summary>
    private static readonly Dictionary<string, string> RouteValues = new()
    {
        ["id"] = "a1",
        ["number"] = SampleExport.Exam,
        ["unknown"] = "missing",
    };

    private static Login WithEveryRole => Login.With([.. Roles.Ids.Select(role => $"{Login.G}{role}:o=LU")]);

    private Site Site => sample.Site;

    [Fact]
    public async Task Response_NamesNobodyWhomItsRecordDoesNot()
    {
        var visitor = await Site.SignInAsync(WithEveryRole);
        var traces = TracesById();
        var left = new Queue<string>(Addresses());
        HashSet<string> seen = [.. left];
        HashSet<string> everyoneShown = [];
        while (left.TryDequeue(out var address))
        {
            var (reply, named) = await WithRecordAsync(() => visitor.GetAsync(address));

            var text =
                reply.Header("Content-Type")?.Contains("spreadsheet") == true
                    ? string.Join('|', reply.Xlsx().SelectMany(row => row))
                    : reply.Body;
            var shown = traces.Where(person => person.Any(text.Contains)).Select(person => person.Key).ToList();
            Assert.True(
                shown.TrueForAll(named),
                $"{address} shows {string.Join(' ', shown)}, but its record does not name them all."
            );
            everyoneShown.UnionWith(shown);

            // Each set of parameters is tried once, whatever their values.
            var links = reply
                .Attributes("main a[href^='/']", "href")
                .Where(link => seen.Add(Regex.Replace(link, "=[^&]*", "=")));
            links.ToList().ForEach(left.Enqueue);
        }

        Assert.Superset(new HashSet<string> { "a1", "a2", "a3", "a4", "a6" }, everyoneShown);
    }

    [Fact]
    public async Task Search_ThatAnswersOtherwiseThanForNobody_NamesWhomItMatched()
    {
        const string Nobody = "19900101T056";
        var visitor = await Site.SignInAsync(WithEveryRole);
        var told = 0;
        foreach (
            var address in Addresses()
                .Where(address => !address.Contains("format=") && !address.StartsWith("/api", StringComparison.Ordinal))
        )
        {
            var form = await visitor.GetAsync(address.Split('?')[0]);
            if (form.Texts("[name=query]").Length == 0)
            {
                continue;
            }

            async Task<string> AnswerAsync(string number)
            {
                var reply = await visitor.SubmitAsync("/me", address, ("query", number));
                var page = reply.Status == 303 ? await visitor.GetAsync(reply.Location) : reply;

                // The page repeats what was searched for, and an error page has a reference of its own.
                return Regex.Replace(page.Text(), "[0-9]{8}[0-9T][0-9]{3}|[0-9A-F]{10}", "");
            }

            var forNobody = await AnswerAsync(Nobody);
            foreach (var (id, number) in new[] { ("a1", "200301012399"), ("a4", "19900101T015") })
            {
                var (answer, named) = await WithRecordAsync(() => AnswerAsync(number));
                Assert.True(
                    answer == forNobody || named(id),
                    $"{address} tells of {id}, but its record does not name them."
                );
                told += answer == forNobody ? 0 : 1;
            }
        }

        Assert.NotEqual(0, told);
    }

    [Fact]
    public async Task Search_WithMoreMatchesThanAPage_NamesThoseOnLaterPagesToo()
    {
        await using var site = new Site();
        using var export = new SampleExport();
        var numbers = Enumerable.Range(10, 60).Select(n => $"19900102T{n}{IdentityNumber.CheckDigit($"900102T{n}")}");
        export.Edit("applicants.csv", text =>
            text + string.Concat(numbers.Select((number, i) => $"b{i},{number},Kim,Vanlig,,,false\n"))
        );
        export.ImportTo(site.Settings.Snapshots);

        var page = await (await site.SignInAsync()).SearchAsync("Vanlig");

        Assert.DoesNotContain("/b59", page.Body);
        Assert.Contains("\n1 record.", Cli.Run(site.Settings, "audit", "--applicant", "b59").Output);
    }

    private IEnumerable<string> Addresses()
    {
        string[] outputs =
        [
            "format=csv",
            "format=xlsx",
            .. Enum.GetValues<ListView>().Select(view => $"view={Links.Name(view)}"),
        ];
        var views = Enum.GetValues<ListKind>()
            .SelectMany(_ => outputs, (kind, output) => $"?kind={Links.Name(kind)}&{output}");
        var routes = Site.Get<EndpointDataSource>()
            .Endpoints.OfType<RouteEndpoint>()
            .Select(endpoint =>
                Regex.Replace(endpoint.RoutePattern.RawText!, @"\{\**(\w+)[^}]*\}", parameter =>
                    RouteValues[parameter.Groups[1].Value]
                )
            );
        return routes.Distinct().SelectMany(_ => views.Prepend(""), (route, view) => $"/{route.TrimStart('/')}{view}");
    }

    private ILookup<string, string> TracesById()
    {
        var ofPeople = PersonalData.ApplicantColumns.Select(column => $"SELECT id, {column} AS trace FROM applicants");
        const string OfDocuments =
            "SELECT id, CAST(content AS TEXT) FROM applicants p JOIN documents ON applicant = p.key JOIN files f ON f.key = file";
        using var db = Site.Settings.Snapshots.Open();
        var sql = $"SELECT * FROM ({string.Join(" UNION ", ofPeople.Append(OfDocuments))}) WHERE length(trace) > 4";
        return db.Query(sql, row => (Id: row.Text(), Trace: row.Text())).ToLookup(one => one.Id, one => one.Trace);
    }

    /// <summary>With a test of whether the records that were written meanwhile name an applicant.</summary>
    private async Task<(T Result, Predicate<string> Names)> WithRecordAsync<T>(Func<Task<T>> request)
    {
        var before = Site.AuditText.Length;
        var result = await request();
        var lines = Site.AuditText[before..].Split('\n', StringSplitOptions.RemoveEmptyEntries);
        var records = lines.Select(line => AuditRecord.Parse(Encoding.UTF8.GetBytes(line))!).ToList();
        return (result, id => records.Exists(record => record.Names(id)));
    }
}
