using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace NyaWeb.Tests.Support;

internal static class Expect
{
    /// <summary>A refusal is a 4xx page with a cause and a reference that is in the log, and leaves no session.</summary>
    public static async Task RefusedAsync(this Site site, Visitor visitor, Reply reply, string cause)
    {
        Assert.Equal(cause, reply.Cause);
        Assert.InRange(reply.Status, 400, 499);
        Assert.Contains(reply.Text("#reference"), site.Log);
        Assert.False(await visitor.IsSignedInAsync());
    }

    public static async Task<Reply> RefusesAsync(this Site site, Login login, string cause, TestIdp? idp = null)
    {
        var visitor = site.Visitor();
        var reply = await visitor.TrySignInAsync(login, idp);
        await site.RefusedAsync(visitor, reply, cause);
        return reply;
    }

    public static async Task AcceptsAsync(this Site site, Login login, TestIdp? idp = null) =>
        Assert.Equal(["base", "department"], (await (await site.SignInAsync(login, idp)).MeAsync())["roles"].Strings());

    /// <summary>Replaces the first match, which must exist: a test cannot pass by damaging nothing.</summary>
    public static string Change(this string xml, string pattern, string replacement)
    {
        var regex = new Regex(pattern, RegexOptions.Singleline);
        Assert.Matches(regex, xml);
        return regex.Replace(xml, replacement, 1);
    }

    public static string[] Strings(this JsonNode? array) =>
        [.. array!.AsArray().Select(item => item!.GetValue<string>())];

    public static string? Text(this JsonNode? node) => node?.GetValue<string>();
}
