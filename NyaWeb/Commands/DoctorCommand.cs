using System.CommandLine;
using NyaWeb.Commands.Doctor;
using NyaWeb.Settings;
using NyaWeb.Web;

namespace NyaWeb.Commands;

/// <summary>Tries what the site depends on, and says what to mend. It may run beside the site, and changes nothing.</summary>
internal sealed class DoctorCommand(Launcher launcher, Terminal terminal)
{
    public Command Create()
    {
        var idps = Inputs.Texts(
            "--idp",
            "ENTITYID",
            "Also check that this identity provider's metadata can be fetched."
        );
        var command = new Command("doctor", "Check settings, keys, metadata and storage, without changing them.")
        {
            idps,
        };
        command.SetAction(parsed => RunAsync(parsed.GetValue(idps) ?? []));
        return command;
    }

    private async Task<int> RunAsync(string[] idps)
    {
        var findings = new Findings(terminal.Output);
        try
        {
            await using var app = launcher.BuildWithoutStarting();
            T Checks<T>() => ActivatorUtilities.CreateInstance<T>(app.Services, findings);

            Checks<SettingChecks>().Run(launcher.Warnings);
            Checks<KeyChecks>().Run();
            await Checks<MetadataChecks>().RunAsync(idps);
            await Checks<UniversityChecks>().RunAsync();
            Checks<PublishingChecks>().Run();
            await Checks<StorageChecks>().RunAsync();
            Checks<SnapshotChecks>().Run();
            Assets.RequireReadable(app.Environment);
        }
        catch (SettingException e)
        {
            findings.Fail(launcher.Explain(e));
        }

        return findings.HasFailed ? Exit.Fault : Exit.Success;
    }
}
