namespace NyaWeb.Web;

/// <summary>Marks a route that only catches the addresses that no other has.</summary>
internal sealed class UnknownRoute;
