using System.IO.Compression;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Time.Testing;
using NyaWeb.Audit;
using NyaWeb.Audit.Events;
using NyaWeb.Tests.Support;

namespace NyaWeb.Tests.Audit;

/// <summary>One process has written a line on each of 3 days, the last of them today.</summary>
public sealed class DeletedFileTests : IDisposable
{
    private readonly TempFolder _folder = new();
    private readonly FakeTimeProvider _clock = new(DateTimeOffset.UtcNow.AddDays(-3));
    private readonly List<ChainHead> _heads = [];
    private readonly AuditLog _site;
    private readonly string[] _files;

    public DeletedFileTests()
    {
        _site = NewProcess(retentionDays: 5);
        RunFor(days: 3);
        _files = [.. Directory.GetFiles(_folder["audit"]).Order()];
    }

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(0, false)]
    [InlineData(1, false)]
    [InlineData(1, true)]
    [InlineData(2, true)]
    public void RecordThatSomeoneHasAdded_DoesNotExcuseARecentFile(int file, bool givesAFalseDay)
    {
        var deleted = DeletedFile.Describing(_files[file]);
        deleted = givesAFalseDay ? deleted with { File = "audit-20000101-0000aaaa.jsonl" } : deleted;
        File.Delete(_files[file]);
        _clock.Advance(TimeSpan.FromDays(1));
        NewProcess(retentionDays: 5).Write(Actor.Operator, new RetentionRan(5) { Files = [deleted] });

        Verify(_heads).AssertFault("no saved head proves this line");
        Verify(_heads.TakeLast(1)).AssertFault("no saved head proves this line");
    }

    [Fact]
    public void Deletions_UnderAnEarlierAndShorterRetention_PassWithTheHeadsThatProveThem()
    {
        var earlyHeads = _heads.ToList();
        RunFor(days: 7);

        var outcome = Verify(_heads, retentionDays: 365);

        Assert.Equal(0, outcome.Status);
        Assert.Contains($"Retention has deleted files from {_heads[0].Day:O} to {_heads[2].Day:O}.", outcome.Output);
        Verify(earlyHeads, retentionDays: 365).AssertFault("If the retention was shorter then");
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void CompressedFile_ThatTheOperatorDeletesOnceItHasExpired_PassesWithTheLaterHeadsOnly(int file)
    {
        using (var packed = new GZipStream(File.Create($"{_files[file]}.gz"), CompressionLevel.Fastest))
        {
            packed.Write(File.ReadAllBytes(_files[file]));
        }

        File.Delete(_files[file]);
        RunFor(days: 20);
        File.Delete($"{_files[file]}.gz");

        Assert.Equal(0, Verify(_heads.Skip(file + 1)).Status);
        Assert.Equal(0, Verify([]).Status);
        Assert.Equal(1, Verify(_heads.Skip(file)).Status);
    }

    private AuditLog NewProcess(int retentionDays) =>
        new(new(_folder.Path), new(retentionDays), _clock, NullLogger<AuditLog>.Instance);

    private void RunFor(int days)
    {
        for (var day = 0; day < days; day++)
        {
            _clock.Advance(TimeSpan.FromDays(1));
            _site.Write(Actor.Operator, new SignedOut());
            _heads.Add(_site.Head!);
            File.SetLastWriteTimeUtc(Directory.GetFiles(_folder["audit"]).Max()!, _clock.GetUtcNow().UtcDateTime);
        }
    }

    private Outcome Verify(IEnumerable<ChainHead> heads, int retentionDays = 5) =>
        Cli.Run([
            "audit",
            "verify",
            .. heads.SelectMany(head => new[] { "--head", $"{head}" }),
            $"--Storage:Directory={_folder.Path}",
            $"--Audit:RetentionDays={retentionDays}",
        ]);
}
