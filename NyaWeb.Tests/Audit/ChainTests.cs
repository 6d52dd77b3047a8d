using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Time.Testing;
using NyaWeb.Audit;
using NyaWeb.Audit.Events;
using NyaWeb.Audit.Reading;
using NyaWeb.Tests.Support;

namespace NyaWeb.Tests.Audit;

/// <summary>Three days' files of four lines each, written by one process. The shell knows them as $1, $2 and $3.</summary>
[Trait(Needs.Name, Needs.Program)]
public sealed class ChainTests : IDisposable
{
    private readonly TempFolder _folder = new();
    private readonly AuditLog _audit;
    private readonly string[] _files;

    public ChainTests()
    {
        var clock = new FakeTimeProvider(DateTimeOffset.UtcNow);
        _audit = new(new(_folder.Path), new(365), clock, NullLogger<AuditLog>.Instance);
        for (var i = 0; i < 12; i++)
        {
            clock.Advance(TimeSpan.FromDays(i % 4 == 0 ? 1 : 0));
            _audit.WriteExport(new($"user{i}", "idp", "LU"), Enumerable.Range(0, i == 5 ? 60 : 1));
        }

        _files = [.. Directory.GetFiles(_folder["audit"]).Order()];
    }

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("true")]
    [InlineData("gzip $1; mv $2 $2.1; touch $2")]
    [InlineData("cp $3 $3.1; gzip -k $2")]
    [InlineData("printf '{\"@t\":\"20' >> $3")]
    [InlineData("printf '{\"@t\":\"20' >> $2")]
    [InlineData("truncate -s -1 $3")]
    [InlineData("(head -n 2 $3 | gzip; tail -n 2 $3 | gzip) > $3.gz; rm $3")]
    public void Verify_AfterRotationOrAKill_Passes(string change)
    {
        Apply(change);

        Assert.InRange(Verify(_audit.Head!), 8, 20);
    }

    [Theory]
    [InlineData("sed -i 2s/user5/other/ $2", 1, 2)]
    [InlineData("sed -i 4s/user11/other/ $3", 2, 4)]
    [InlineData("sed -i 4s/user11/other/ $3; truncate -s -1 $3", 2, 4)]
    [InlineData("sed -i 1d $1", 0, 1)]
    [InlineData("sed -i 3d $1", 0, 3)]
    [InlineData("sed -i 4d $1", 1, 1)]
    [InlineData("truncate -s -9 $1", 1, 1)]
    [InlineData("sed -i '2{h;d};3G' $3", 2, 2)]
    [InlineData("sed -i 2p $3", 2, 3)]
    [InlineData("sed -i 2G $3", 2, 3)]
    [InlineData("sed -i '1s/\"Format\":2.*/\"Format\":1}/' $1", 0, 1)]
    [InlineData("echo nonsense > $3", 2, 1)]
    [InlineData("rm $2", 2, 1)]
    [InlineData("rm -r lists", 1, 2)]
    [InlineData("for f in lists/*; do zcat $f | sed 1d | gzip > x; mv x $f; done", 1, 2)]
    public void Verify_Tampered_NamesTheFirstLineThatDoesNotHold(string change, int file, int line)
    {
        Apply(change);

        Assert.StartsWith(
            $"{_files[file]}, line {line}: ",
            Assert.Throws<BrokenChainException>(() => Verify()).Message
        );
    }

    [Theory]
    [InlineData("sed -i 4d $3")]
    [InlineData("rm $3")]
    [InlineData("rm $1")]
    [InlineData("sed -i 's/\"Format\":2.*/\"Format\":1}/' $1 $2 $3")]
    public void Verify_CutAtEitherEnd_ShowsOnlyAgainstAHead(string change)
    {
        Apply(change);

        Assert.InRange(Verify(), 0, 11);
        Assert.Throws<BrokenChainException>(() => Verify(_audit.Head!));
    }

    [Theory]
    [InlineData("truncate -s 0")]
    [InlineData("truncate -s 200")]
    [InlineData("truncate -s -1")]
    [InlineData("truncate -s -8")]
    [InlineData("truncate -s +1")]
    [InlineData("truncate -s +20000")]
    [InlineData("echo 'a line that is not packed' >>")]
    public void PackedFile_ThatIsCut_FailsVerifyingAndAnswering(string cut)
    {
        Apply($"gzip $3; {cut} $3.gz");

        Assert.Throws<BrokenChainException>(() => Verify());
        Cli.Run("audit", "--applicant", "p0", $"--Storage:Directory={_folder.Path}")
            .AssertFault("answer is incomplete");
    }

    [Theory]
    [InlineData("true", 370, 0)]
    [InlineData("sed -i '2,$d' ../archive/$(basename $2)", 370, 1)]
    [InlineData("true", 800, 0)]
    [InlineData("rm ../archive/$(basename $2)", 370, 1)]
    [InlineData("rm ../archive/$(basename $2)", 800, 1)]
    public void Verify_ArchiveBesideTheLiveFolder_IsStillCheckedInFull(string change, int daysLater, int status)
    {
        Apply($"cp -r . ../archive; {change}");

        // The second time, retention also deletes its own first record.
        foreach (var days in new[] { 370, 371, daysLater + 1, daysLater + 2 })
        {
            var clock = new FakeTimeProvider(DateTimeOffset.UtcNow.AddDays(days));
            new AuditLog(new(_folder.Path), new(365), clock, NullLogger<AuditLog>.Instance).Write(
                Actor.Operator,
                new SignedOut()
            );
        }

        Assert.False(File.Exists(_files[1]));
        var outcome = Cli.Run("audit", "verify", "--folder", _folder["audit"], "--folder", _folder["archive"]);

        Assert.True(status == outcome.Status, outcome.Output + outcome.Errors);
    }

    [Fact]
    public void Retention_OfARecentFileWithAnOldDate_LeavesItAlone()
    {
        Apply("touch -d 1999-01-01 $3");

        var clock = new FakeTimeProvider(DateTimeOffset.UtcNow.AddDays(2));
        new AuditLog(new(_folder.Path), new(365), clock, NullLogger<AuditLog>.Instance).Probe();

        Assert.Equal(12, Verify(_audit.Head!));
    }

    /// <summary>Also shows that the hash can be worked out as docs/formats.md says, without our code.</summary>
    [Fact]
    public void Verify_RewrittenWithRightHashes_ShowsOnlyAgainstAHead()
    {
        var lines = File.ReadAllLines(_files[2]);
        var body = lines[3][..lines[3].LastIndexOf(",\"Hash\":", StringComparison.Ordinal)].Replace("user11", "other");
        lines[3] = $"{body},\"Hash\":\"{Child.Run(["sha256sum"], input: body).Output[..64]}\"}}";
        File.WriteAllLines(_files[2], lines);

        Assert.Equal(12, Verify());
        Assert.Contains(
            "line 4: its hash is not the head",
            Assert.Throws<BrokenChainException>(() => Verify(_audit.Head!)).Message
        );
    }

    [Fact]
    public void Verify_FileMovedWhileTheProcessRuns_JoinsTheNextPart()
    {
        Apply("mv $3 $3.1");
        _audit.Write(Actor.Operator, new SignedOut());

        Assert.Equal(13, Verify(_audit.Head!));
    }

    [Theory]
    [InlineData("p0", 12)]
    [InlineData("p59", 1)]
    [InlineData("p", 0)]
    public void Question_Applicant_FindsThemInLinesAndInListFilesOnceEach(string applicant, int count)
    {
        Apply("cp $2 $2.1; gzip $1");
        var folders = new AuditFolders([_folder["audit"]]);

        Assert.Equal(
            count,
            folders
                .Records()
                .Count(record => new AuditQuestion(applicant, null, null, null, null).Matches(record, folders)!.Value)
        );
    }

    private void Apply(string change) => Child.Tool(["sh", "-c", $"cd '{_folder["audit"]}'; {change}", "-", .. _files]);

    private long Verify(params ChainHead[] heads)
    {
        var verifier = new ChainVerifier(new([_folder["audit"]]), heads, retentionDays: 365, TimeProvider.System);
        verifier.Verify();
        return verifier.Lines;
    }
}
