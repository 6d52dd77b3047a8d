using NyaWeb.Settings;

namespace NyaWeb.Commands;

/// <summary>A file or folder that the command line names cannot be used. The message is the one line that the operator sees.</summary>
/// <param name="input">The option, or the path if it is an operand.</param>
internal sealed class InputException(string input, string problem) : Exception(Printable.Problem(input, problem));
