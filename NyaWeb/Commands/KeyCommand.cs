using NyaWeb.Saml;
using NyaWeb.Settings;

namespace NyaWeb.Commands;

internal static class KeyCommand
{
    public static int Run(string file)
    {
        var outcome = SettingReader.Open(file, () => ServiceKeys.CreateIfMissing(file))
            ? "Wrote a new key pair to"
            : "Kept the existing";
        return CommandLine.Say(
            Console.Out,
            $"{outcome} {file}. Give it as both Saml:Keys:N:Certificate and Saml:Keys:N:PrivateKey.",
            0
        );
    }
}
