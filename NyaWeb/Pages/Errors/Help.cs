namespace NyaWeb.Pages.Errors;

/// <summary>Where the user's own organisation gives help, as its metadata says.</summary>
internal sealed record Help(string Organisation, string? Url, string? Email);
