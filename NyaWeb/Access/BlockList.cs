using NyaWeb.Settings;

namespace NyaWeb.Access;

/// <summary>The users and IdPs that the operator has shut out, whatever their rights.</summary>
internal sealed class BlockList(IReadOnlySet<string> users, IReadOnlySet<string> identityProviders)
{
    public bool IsEmpty => users.Count == 0 && identityProviders.Count == 0;

    public IEnumerable<string> IdentityProviders => identityProviders;

    public static BlockList From(IConfiguration configuration) =>
        new(
            Read(configuration.GetSection("Access:Blocked:Users"), StringComparer.OrdinalIgnoreCase),
            Read(configuration.GetSection("Access:Blocked:IdentityProviders"), StringComparer.Ordinal)
        );

    public bool HasUser(string userId) => users.Contains(userId);

    public bool HasIdentityProvider(string entityId) => identityProviders.Contains(entityId);

    /// <summary>
    /// A misread block would let someone in, so each item is read in every possible way. An id with a space or a comma
    /// is taken both whole and split, and quotes are dropped.
    /// </summary>
    private static HashSet<string> Read(IConfigurationSection setting, StringComparer comparer)
    {
        var numbered = setting.GetChildren().Select(item => item.Value?.Trim() ?? "");
        var ids = setting.Words().Concat(numbered).Select(id => id.Trim('"', '\'', '“', '”', '[', ']'));
        return ids.Where(id => id != "").ToHashSet(comparer);
    }
}
