using System.Buffers.Text;
using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.DataProtection;
using NyaWeb.Admissions.Search;
using NyaWeb.SignIn;

namespace NyaWeb.Pages.Urls;

/// <summary>
/// Puts what was searched for into an address, so that Back, paging and a change of language keep it. The address
/// shows nothing of the text, and opens only for the user who made it. Nothing is stored.
/// </summary>
internal sealed class SearchSeal(IDataProtectionProvider protection)
{
    public const string Parameter = "search";

    /// <summary>Texts are padded to a multiple of this, so that the length does not tell a name from a number.</summary>
    private const int BlockBytes = 64;

    public string Seal(HttpContext context, string text)
    {
        // One character too many is kept, so that the page can still say that it was too long.
        var kept = text.Trim();
        var bytes = Encoding.UTF8.GetBytes(kept[..Math.Min(kept.Length, SearchText.MaxLength + 1)]);
        var padded = new byte[((bytes.Length / BlockBytes) + 1) * BlockBytes];
        bytes.CopyTo(padded, 0);
        return Base64Url.EncodeToString(ProtectorOf(context).Protect(padded));
    }

    /// <summary>The text in the request's address, or null if there is none.</summary>
    /// <exception cref="ForeignSearchException">It was not sealed for this user.</exception>
    public string? Open(HttpContext context)
    {
        if (context.Request.Parameter(Parameter) is not { } token)
        {
            return null;
        }

        try
        {
            var padded = ProtectorOf(context).Unprotect(Base64Url.DecodeFromChars(token));
            return Encoding.UTF8.GetString(padded).TrimEnd('\0');
        }
        catch (Exception e) when (e is CryptographicException or FormatException)
        {
            throw new ForeignSearchException();
        }
    }

    private IDataProtector ProtectorOf(HttpContext context)
    {
        var session = context.User.Session();
        return protection.CreateProtector("NyaWeb.Search", session.Idp.EntityId, session.User.UserId);
    }
}
