namespace NyaWeb.Access;

internal sealed record Department(string University, string Id, string Name);
