namespace NyaWeb.Audit.Reading;

/// <summary>The message names the first place where verification failed.</summary>
internal sealed class BrokenChainException(string message) : Exception(message)
{
    public BrokenChainException(string file, long line, string problem)
        : this($"{file}, line {line}: {problem}") { }
}
