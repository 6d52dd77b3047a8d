using NyaWeb.E2E.Support;
using NyaWeb.Tests.Support;

namespace NyaWeb.E2E.Benchmarks;

/// <summary>A running site, and someone who is signed in to it with both roles for the whole university.</summary>
internal sealed class Staff(SiteSettings settings, Node node, Visitor user, string token) : IDisposable
{
    private const string TokenField = "__RequestVerificationToken";

    private readonly Dictionary<string, int> _rounds = [];

    public static async Task<Staff> OpenAsync(string[] program, string export)
    {
        var settings = new SiteSettings();
        File.Delete(settings.Snapshots.Path);
        Child.Tool([.. program, "import", export, $"--Storage:Directory={settings["Storage:Directory"]}"]);
        return await OpenAsync(program, settings);
    }

    /// <summary>The rate limit is on, but raised.</summary>
    public static async Task<Staff> OpenAsync(string[] program, SiteSettings settings)
    {
        settings["RateLimits:Enabled"] = null;
        settings["RateLimits:UserPerMinute"] = "10000000";
        settings["RateLimits:PublicPerMinute"] = "10000000";
        var node = await new Node(settings) { Program = program, LogFile = settings.Folder["log.jsonl"] }.StartAsync();
        var user = await node.Visitor().SignInAsync(Login.With($"{Login.G}base:o=LU", $"{Login.G}department:o=LU"));
        var token = (await user.GetAsync("/applicants")).Attributes($"[name={TokenField}]", "value")[0];
        return new Staff(settings, node, user, token);
    }

    public double PeakMegabytes => Usage.PeakMegabytes(node.Child);

    /// <summary>Another user of the same site, with the department role for a whole university.</summary>
    public Task<Visitor> SignInAtAsync(string university) =>
        node.Visitor().SignInAsync(Login.With($"{Login.G}department:o={university}") with { User = university });

    /// <summary>The server's CPU seconds for each, one at a time.</summary>
    public Task<double> CostAsync(IReadOnlyList<(Visitor User, string Address)> requests) =>
        Usage.CpuEachAsync([node.Child], requests.Count, 1, i =>
            Usage.GetAsync(node.Http, requests[i].Address, requests[i].User.CookieHeader)
        );

    public int NextRound(string job) => _rounds[job] = _rounds.GetValueOrDefault(job) + 1;

    /// <summary>The server's CPU seconds for each, one at a time.</summary>
    /// <param name="requests">Addresses, or else texts to search for.</param>
    public Task<double> CostAsync(string[] requests) =>
        Usage.CpuEachAsync([node.Child], requests.Length, 1, i =>
            requests[i][0] == '/' ? GetAsync(requests[i]) : SearchAsync(requests[i])
        );

    /// <summary>The server's CPU seconds for all the users together. To the site, a snapshot with a new file date is a new one.</summary>
    public async Task<double> FirstViewCostAsync(string address, int users)
    {
        File.SetLastWriteTimeUtc(settings.Snapshots.Path, DateTime.UtcNow);

        // The site checks each new snapshot in the background, which is no part of the view.
        await GetAsync("/health/ready");
        await Usage.IdleAsync(node.Child);
        return users * await Usage.CpuEachAsync([node.Child], users, users, _ => GetAsync(address));
    }

    public Task<Reply> ResultsAsync(string text) => user.PostAsync("/applicants", ("query", text), (TokenField, token));

    public void Dispose()
    {
        node.Dispose();
        settings.Dispose();
    }

    private Task GetAsync(string address) => Usage.GetAsync(node.Http, address, user.CookieHeader);

    /// <summary>As the page's form does it, so a redirect to the results is counted too.</summary>
    private async Task SearchAsync(string text)
    {
        var reply = await user.PostAsync("/applicants", ("query", text), ("redirect", "true"), (TokenField, token));
        if (reply.Status != 200)
        {
            await GetAsync(reply.Location);
        }
    }
}
