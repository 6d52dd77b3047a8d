using System.Text;
using NyaWeb.Access;

namespace NyaWeb.SignIn;

/// <summary>Keeps an id from one IdP from passing for an id at another.</summary>
internal sealed class UserIds(string entityId, IReadOnlyList<string> scopes)
{
    private const char Separator = '!';

    /// <summary>The id as its IdP wrote it. Earlier releases used that form, so a block may name it.</summary>
    public static string AsSent(string id, string entityId) =>
        id.StartsWith(entityId + Separator, StringComparison.Ordinal)
            ? Uri.UnescapeDataString(id[(entityId.Length + 1)..])
            : id;

    /// <summary>The forms by which an operator can name the id: as it is, as it was sent, and with its IdP in front.</summary>
    public static string[] FormsOf(string id, string entityId) => [id, AsSent(id, entityId), WithIdp(id, entityId)];

    /// <summary>Names the id at only this IdP.</summary>
    public static string WithIdp(string id, string entityId) => entityId + Separator + id;

    public bool IsWithinScope(string id) =>
        id.Split('@') is [not "", var scope] && scopes.Any(own => Gmai.Fold(own) == Gmai.Fold(scope));

    /// <summary>
    /// Puts the entityID in front of an id that looks scoped or qualified, but is not this IdP's own. The @ is escaped,
    /// so that a text search for the other IdP's id does not find it.
    /// </summary>
    public string Qualified(string id)
    {
        var looksForeign = id.Normalize(NormalizationForm.FormKC).AsSpan().ContainsAny('@', Separator);
        var isOwn =
            IsWithinScope(id) || (id.StartsWith(entityId + Separator, StringComparison.Ordinal) && !id.Contains('@'));
        return looksForeign && !isOwn ? WithIdp(Uri.EscapeDataString(id), entityId) : id;
    }
}
