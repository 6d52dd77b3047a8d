using NyaWeb.Tests.Support;

[assembly: OnlyMarkedTestsStartPrograms]

// Many tests wait for a disk, a lock or a time-out. Four at a time keep two cores busy.
[assembly: CollectionBehavior(MaxParallelThreads = 4)]
