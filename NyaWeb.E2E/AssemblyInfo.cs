using NyaWeb.E2E.Support;

// These tests start browsers and servers, and often wait for them. Three at a time keep two cores busy.
[assembly: CollectionBehavior(MaxParallelThreads = 3)]
[assembly: TestCollectionOrderer($"NyaWeb.E2E.Support.{nameof(ClassesByName)}", "NyaWeb.E2E")]
