using System.CommandLine;
using NyaWeb.Saml;
using NyaWeb.Settings;

namespace NyaWeb.Commands;

internal sealed class KeyCommand(Terminal terminal)
{
    public Command Create()
    {
        var file = Inputs.Path("FILE", "Where to write the certificate and its private key.");
        var command = new Command("key", "Write a new SAML key pair, unless the file exists.") { file };
        command.SetAction(parsed => Run(parsed.GetRequiredValue(file)));
        return command;
    }

    private int Run(string file)
    {
        try
        {
            var outcome = GeneratedKey.CreateIfMissing(file) ? "Wrote a new key pair to" : "Kept the existing";
            return terminal.Succeed(
                $"{outcome} {file}. Give it as both Saml:Keys:N:Certificate and Saml:Keys:N:PrivateKey."
            );
        }
        catch (Exception e) when (FileErrors.Includes(e))
        {
            throw new InputException(file, e.Message);
        }
    }
}
