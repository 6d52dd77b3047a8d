using NyaWeb.Audit;
using NyaWeb.Settings;

namespace NyaWeb.Commands;

/// <summary>The exit statuses, and the final message that goes with each.</summary>
internal static class Exit
{
    public const int Success = 0;

    /// <summary>A fault in settings or data.</summary>
    public const int Fault = 1;

    public const int WrongUsage = 2;

    public static int Succeed(string message)
    {
        Console.WriteLine(message);
        return Success;
    }

    /// <summary>A warning leaves the status as it is.</summary>
    public static void Warn(string message) => Console.Error.WriteLine($"warning: {Printable.Line(message)}");

    /// <summary>A command has no operational log, so its audit chain's head goes with what it prints.</summary>
    public static void NoteAudit(AuditLog audit) => Console.Error.WriteLine($"Audit chain head {audit.Head}");

    public static int Fail(string message, int status = Fault)
    {
        Console.Error.WriteLine(message);
        return status;
    }
}
