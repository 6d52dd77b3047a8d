using Microsoft.AspNetCore.Mvc;
using NyaWeb.Pages.Urls;
using NyaWeb.Settings;
using NyaWeb.Web;

namespace NyaWeb.Pages.Reports;

/// <summary>What a page's form asks for, as changes to the page's address.</summary>
internal sealed class PostedControls(HttpRequest request, AskedOfferings asked)
{
    private readonly Dictionary<string, string?> _changes = new() { ["page"] = null };

    public AskedOfferings Asked { get; set; } = asked;

    /// <summary>False if the user must first see the page, so that a button's download or print is not made.</summary>
    public bool MayAct { get; set; } = true;

    public string Address => request.UncheckedWith(Asked, [.. _changes.Select(change => (change.Key, change.Value))]);

    /// <summary>The parameter's value in the new address. Null removes it.</summary>
    public string? this[string parameter]
    {
        get => _changes.GetValueOrDefault(parameter, request.Parameter(parameter));
        set => _changes[parameter] = value;
    }

    /// <summary>Takes those of the fields that the form has. An empty one removes its parameter.</summary>
    public void Take(params IEnumerable<string> fields)
    {
        foreach (var name in fields.Where(request.Form.ContainsKey))
        {
            this[name] = request.Form[name].ToString().Trim() is { Length: > 0 } value ? value : null;
        }
    }

    /// <param name="actions">The parameters that make a download, a print or the like.</param>
    public IActionResult Redirect(params string[] actions)
    {
        foreach (var action in MayAct ? [] : actions)
        {
            this[action] = null;
        }

        // A download is in the language of the page whose button was pressed.
        if (this["format"] is not null)
        {
            Take(Languages.OfDownload);
        }

        // Back could restore the page that was posted, with its old rows but its changed controls.
        request.HttpContext.Response.ReloadOnBack();
        return PublicOrigin.Local(Address) is { } local ? new SeeOtherResult(local) : new BadRequestResult();
    }
}
