using System.CommandLine;
using NyaWeb.Audit;
using NyaWeb.Audit.Events;
using NyaWeb.Settings;
using NyaWeb.SignIn;
using NyaWeb.Storage;

namespace NyaWeb.Commands;

/// <summary>Works on the store itself, so it holds at once, on every node, whether the site runs or not.</summary>
internal sealed class SessionsCommand(SessionStore sessions, AuditLog audit, Terminal terminal)
{
    public static Command Create(Launcher launcher, Terminal terminal)
    {
        var user = Inputs.Texts("--user", "ID", "Only this user's, whatever the case of the id.");
        var idp = Inputs.Texts("--idp", "ENTITYID", "Only those from this identity provider.");
        string[] Values(ParseResult parsed, Option<string[]> option) =>
            [.. (parsed.GetValue(option) ?? []).Select(value => value.Trim())];
        Filter FilterOf(ParseResult parsed) => new(Values(parsed, user), Values(parsed, idp));

        var list = new Command("list", "Show who is signed in.") { user, idp };
        list.SetAction(parsed => RunAsync(launcher, terminal, command => command.ListAsync(FilterOf(parsed))));

        var end = new Command("end", "End a user's sessions, or all from an identity provider.") { user, idp };
        end.Validators.Add(result =>
        {
            if (result.GetResult(user) is null && result.GetResult(idp) is null)
            {
                result.AddError("Say whose sessions, with --user or --idp.");
            }
        });
        end.SetAction(parsed => RunAsync(launcher, terminal, command => command.EndAsync(FilterOf(parsed))));
        return new Command("sessions", "List or end sessions.") { list, end };
    }

    private static async Task<int> RunAsync(Launcher launcher, Terminal terminal, Func<SessionsCommand, Task<int>> run)
    {
        await using var app = launcher.BuildWithoutStarting();
        launcher.PrintWarnings();
        var path = SqliteStateStore.PathIn(app.Services.GetRequiredService<StorageFolder>());
        if (app.Services.GetService<RedisConnection>() is { } redis)
        {
            await redis.OpenAsync();
        }
        else if (!StorageFolder.Has(path))
        {
            return terminal.Fail($"There is no session store at {path}. Run this with the site's own settings.");
        }

        return await run(ActivatorUtilities.CreateInstance<SessionsCommand>(app.Services, terminal));
    }

    private async Task<int> ListAsync(Filter filter)
    {
        var found = await FindAsync(filter)
            .OrderBy(live => live.Session.User.UserId, StringComparer.Ordinal)
            .ToListAsync();
        audit.Write(Actor.Operator, new SessionsListed(filter.User, filter.Idp, found.Count, Environment.UserName));
        terminal.PrintTable(
            ["user", "identity provider", "university", "roles", "ends unless used (UTC)"],
            found.Select(Row)
        );
        terminal.NoteAudit(audit);
        return terminal.Succeed(Sessions(found.Count) + ".");
    }

    /// <summary>The sessions end first: an audit log that cannot be written must not keep anyone in.</summary>
    private async Task<int> EndAsync(Filter filter)
    {
        List<Session> ended = [];
        await foreach (var live in FindAsync(filter))
        {
            if (await sessions.EndAsync(live.Id))
            {
                ended.Add(live.Session);
            }
        }

        terminal.WriteLine($"Ended {Sessions(ended.Count)}.");
        try
        {
            Audit(filter, ended);
        }
        catch (AuditUnavailableException e)
        {
            return terminal.Fail($"The sessions have ended, but that was not audited. {e.Message}");
        }

        terminal.NoteAudit(audit);
        WarnOfSurprises(filter, ended);

        return terminal.Succeed(
            "To stop a new sign-in too, add to Access:Blocked:Users or Access:Blocked:IdentityProviders, and restart."
        );
    }

    private void Audit(Filter filter, List<Session> ended)
    {
        audit.Write(Actor.Operator, new SessionsEnded(filter.User, filter.Idp, ended.Count, Environment.UserName));
        foreach (var session in ended)
        {
            audit.Write(session.AsActor(), SignedOut.ByOperator);
        }
    }

    private void WarnOfSurprises(Filter filter, List<Session> ended)
    {
        if (ended.Count == 0)
        {
            terminal.Warn("No session matched. 'NyaWeb sessions list' shows the ids.");
            return;
        }

        foreach (var user in filter.Users)
        {
            var idps = ended
                .Where(session => Filter.IsKnownAs(session, user))
                .DistinctBy(session => session.Idp.EntityId)
                .Count();
            if (idps != 1)
            {
                terminal.Warn(
                    idps == 0
                        ? $"No session matched {user}."
                        : $"{idps} identity providers use the id {user}, perhaps for different people."
                );
            }
        }

        foreach (var idp in filter.Idps.Except(ended.Select(session => session.Idp.EntityId)))
        {
            terminal.Warn($"No session matched {idp}.");
        }
    }

    private IAsyncEnumerable<LiveSession> FindAsync(Filter filter) =>
        sessions.AllAsync().Where(live => filter.Covers(live.Session)).DistinctBy(live => live.Id);

    private static string[] Row(LiveSession live)
    {
        var session = live.Session;
        return
        [
            session.User.UserId,
            session.Idp.EntityId,
            session.Access.University ?? "-",
            string.Join(',', session.Access.Roles.DefaultIfEmpty("-")),
            $"{live.Expires.UtcDateTime:yyyy-MM-dd HH:mm}",
        ];
    }

    private static string Sessions(int count) => count == 1 ? "1 session" : $"{count} sessions";

    /// <summary>A list that is empty does not narrow anything.</summary>
    private sealed record Filter(string[] Users, string[] Idps)
    {
        /// <summary>The users as one text, which is the form that the audit log has always had.</summary>
        public string? User => Users.Length == 0 ? null : string.Join(' ', Users);

        public string? Idp => Idps.Length == 0 ? null : string.Join(' ', Idps);

        public static bool IsKnownAs(Session session, string id) =>
            session
                .User.AllIds()
                .SelectMany(own => new[] { own, UserIds.WithIdp(own, session.Idp.EntityId) })
                .Contains(id, StringComparer.OrdinalIgnoreCase);

        public bool Covers(Session session)
        {
            var isUser = Users.Length == 0 || Users.Any(id => IsKnownAs(session, id));
            return isUser && (Idps.Length == 0 || Idps.Contains(session.Idp.EntityId));
        }
    }
}
