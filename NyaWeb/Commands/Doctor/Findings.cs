using NyaWeb.Settings;

namespace NyaWeb.Commands.Doctor;

/// <summary>Prints what the doctor finds. Warnings are for production; only a failure changes the exit status.</summary>
internal sealed class Findings(TextWriter output)
{
    public bool HasFailed { get; private set; }

    public void Ok(string finding) => Print("ok  ", finding);

    public void Warn(string finding) => Print("warn", finding);

    public void WarnIf(bool condition, string finding)
    {
        if (condition)
        {
            Warn(finding);
        }
    }

    public void Fail(string finding)
    {
        HasFailed = true;
        Print("FAIL", finding);
    }

    private void Print(string grade, string finding) => output.WriteLine($"{grade}  {Printable.Line(finding)}");
}
