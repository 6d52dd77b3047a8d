using Xunit.Abstractions;

namespace NyaWeb.E2E.Support;

/// <summary>
/// Starts the test classes in the order of their full names, which puts the long browser tests first. In xunit's random
/// order, one of them may start last and leave the other cores idle.
/// </summary>
internal sealed class ClassesByName : ITestCollectionOrderer
{
    public IEnumerable<ITestCollection> OrderTestCollections(IEnumerable<ITestCollection> testCollections) =>
        testCollections.OrderBy(collection => collection.DisplayName, StringComparer.Ordinal);
}
