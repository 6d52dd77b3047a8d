using NyaWeb.Audit;
using NyaWeb.Settings;

namespace NyaWeb.Commands;

/// <summary>Where a command reads and writes.</summary>
internal sealed record Terminal(Func<Stream> OpenInput, TextWriter Output, TextWriter Errors)
{
    public static Terminal Standard => new(Console.OpenStandardInput, Console.Out, Console.Error);

    public void WriteLine(string line) => Output.WriteLine(line);

    /// <summary>A warning leaves the exit status as it is.</summary>
    public void Warn(string message) => Errors.WriteLine($"warning: {Printable.Line(message)}");

    /// <summary>A command has no operational log, so its audit chain's head goes with what it prints.</summary>
    public void NoteAudit(AuditLog audit) => Errors.WriteLine($"Audit chain head {audit.Head}");

    /// <summary>Prints a command's last word, and returns its exit status.</summary>
    public int Succeed(string message)
    {
        Output.WriteLine(message);
        return Exit.Success;
    }

    /// <inheritdoc cref="Succeed"/>
    public int Fail(string message, int status = Exit.Fault)
    {
        Errors.WriteLine(message);
        return status;
    }
}
