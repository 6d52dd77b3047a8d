using NyaWeb.Tests.Support;

namespace NyaWeb.Tests.Approved;

/// <summary>Holds what outside programs read to a file beside the tests. Such a file may only be added to.</summary>
internal static class Approval
{
    public static void Verify(string name, IEnumerable<string> lines)
    {
        var approved = Repository.Path($"NyaWeb.Tests/Approved/{name}.txt");
        var received = Path.ChangeExtension(approved, ".received");
        var text = string.Concat(lines.Select(line => $"{line}\n"));
        File.Delete(received);
        if (!File.Exists(approved) || File.ReadAllText(approved) != text)
        {
            File.WriteAllText(received, text);
            Assert.Fail(
                $"Compare {received} with {approved}. If nothing that was released has changed, move it there."
            );
        }
    }
}
