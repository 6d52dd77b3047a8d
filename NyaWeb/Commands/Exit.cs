namespace NyaWeb.Commands;

/// <summary>The exit statuses.</summary>
internal static class Exit
{
    public const int Success = 0;

    /// <summary>A fault in settings or data.</summary>
    public const int Fault = 1;

    public const int WrongUsage = 2;
}
