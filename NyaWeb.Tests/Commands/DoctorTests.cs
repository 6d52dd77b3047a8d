using NyaWeb.Tests.Support;

namespace NyaWeb.Tests.Commands;

public sealed class DoctorTests : IDisposable
{
    private readonly SiteSettings _settings = new();

    public void Dispose() => _settings.Dispose();

    [Fact]
    public void Doctor_WorkingSite_PassesAndWarnsAboutWhatProductionNeeds()
    {
        var outcome = Cli.Run(_settings, "doctor");

        Assert.Equal(0, outcome.Status);
        Assert.All(
            [
                "ok    Saml:Metadata:0 has 1 identity providers",
                "ok    The session store",
                "warn  Operator:Name",
                "warn  Saml:Keys:0 has expired",
                "warn  The snapshot is demo data",
            ],
            line => Assert.Contains(line, outcome.Output)
        );
    }

    [Theory]
    [InlineData("merits")]
    [InlineData("applicants_by_email")]
    public void Doctor_SnapshotWithADamagedPage_Fails(string part)
    {
        Databases.Damage(_settings.Snapshots.Path, part);

        Cli.Run(_settings, "doctor").AssertFault("is damaged");
    }
}
