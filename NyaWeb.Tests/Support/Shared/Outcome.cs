namespace NyaWeb.Tests.Support;

/// <summary>How a command ended.</summary>
internal sealed record Outcome(int Status, string Output, string Errors)
{
    /// <summary>What an operator can mend gets a message, never a stack trace and never silence.</summary>
    public void AssertFault(string said)
    {
        Assert.Contains(said, Output + Errors);
        Assert.DoesNotMatch(@"Unhandled|   at \w", Output + Errors);
        Assert.Equal(1, Status);
    }
}
