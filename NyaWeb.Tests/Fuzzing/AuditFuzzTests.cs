using System.Text;
using Microsoft.Extensions.Logging.Abstractions;
using NyaWeb.Audit;
using NyaWeb.Audit.Reading;
using NyaWeb.Tests.Support;

namespace NyaWeb.Tests.Fuzzing;

public sealed class AuditFuzzTests : IDisposable
{
    private readonly TempFolder _folder = new();
    private readonly ChainHead _head;
    private readonly string _file;
    private readonly byte[] _whole;

    public AuditFuzzTests()
    {
        var audit = new AuditLog(new(_folder.Path), new(365), TimeProvider.System, NullLogger<AuditLog>.Instance);
        foreach (var people in new[] { 1, 60, 2 })
        {
            audit.WriteExport(new("åsa@lu.se", "idp", "LU"), Enumerable.Range(0, people), Login.Lund);
        }

        _head = audit.Head!;
        _file = Directory.GetFiles(_folder["audit"]).Single();
        _whole = File.ReadAllBytes(_file);
    }

    public void Dispose() => _folder.Dispose();

    [Fact]
    public Task Verify_PassesOnlyIfEveryLineIsStillThere() => Fuzz.RunAsync(500, mutator =>
        {
            var changed = Change(mutator);
            File.WriteAllBytes(_file, changed);

            var error = Record.Exception(
                new ChainVerifier(new([_folder["audit"]]), [_head], retentionDays: 365, TimeProvider.System).Verify
            );

            // What follows the last line's end may be a line that a kill cut short.
            Assert.True(
                error is BrokenChainException || (error is null && changed.AsSpan().StartsWith(_whole.AsSpan(..^1))),
                $"{error}"
            );
        });

    [Fact]
    public async Task ListOfApplicants_ThatIsDamaged_NeverGivesAWrongAnswer()
    {
        var lists = new AuditListStore(_folder["audit"]);
        var path = Directory.GetFiles(lists.Folder).Single();
        var name = Path.GetFileName(path).Split('.')[0];
        var packed = File.ReadAllBytes(path);
        Assert.True(lists.Contains(name, "p59"));
        await Fuzz.RunAsync(300, mutator =>
        {
            File.WriteAllBytes(path, mutator.Any(true, false) ? mutator.Bytes(packed) : mutator.Cut(packed));

            Assert.NotEqual(false, lists.Contains(name, "p59"));
            Assert.NotEqual(true, lists.Contains(name, "p60"));
        });
    }

    [Fact]
    public async Task Head_ThatIsRead_IsReadTheSameWhenWrittenOut()
    {
        await Fuzz.RunAsync(500, mutator =>
        {
            var head = ChainHead.In(mutator.Text($"Audit chain head {_head}"));

            Assert.Equal(head, ChainHead.In($"{head}"));
        });
    }

    [Fact]
    [Trait(Needs.Name, Needs.Program)]
    public async Task Questions_AreAnswered()
    {
        using (var file = File.Create(_file))
        {
            await Fuzz.RunAsync(500, mutator => file.Write([.. Change(mutator), (byte)'\n']));
        }

        foreach (
            var question in new[] { "--applicant p0", "--applicant p59 --json", "--user åsa@lu.se", "--idp idp --json" }
        )
        {
            var outcome = Child.Run([
                .. Child.NyaWeb,
                "audit",
                .. question.Split(' '),
                $"--Storage:Directory={_folder.Path}",
            ]);

            Assert.True(
                outcome.Status is 0 or 1
                    && outcome.Output.Contains("export-list")
                    && !outcome.Errors.Contains("Exception"),
                outcome.Errors
            );
        }
    }

    private byte[] Change(Mutator mutator) =>
        mutator.Any(true, true, false)
            ? Encoding.UTF8.GetBytes(mutator.Text(Encoding.UTF8.GetString(_whole)))
            : mutator.Bytes(_whole);
}
