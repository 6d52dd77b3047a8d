using System.Runtime.CompilerServices;

namespace NyaWeb.Tests.Support;

internal static class ConsoleTakeover
{
    /// <summary>
    /// <see cref="Cli"/> must have the console before any site starts in this process, since the command line keeps the
    /// first console that it sees.
    /// </summary>
    [ModuleInitializer]
    internal static void BeforeAnyTest() => RuntimeHelpers.RunClassConstructor(typeof(Cli).TypeHandle);
}
