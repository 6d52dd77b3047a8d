namespace NyaWeb.E2E.Support;

/// <summary>Tests of Redis's one-second time-out run by themselves, since a busy machine could trip it.</summary>
[CollectionDefinition(nameof(Alone), DisableParallelization = true)]
public sealed class Alone;
