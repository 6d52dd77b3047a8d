namespace NyaWeb.SignIn;

/// <summary>Marks a route whose requests do not restart the session's idle time.</summary>
internal sealed class NotActivity;
