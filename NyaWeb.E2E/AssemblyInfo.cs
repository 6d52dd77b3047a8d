// These tests start browsers and servers. More than two at a time would starve one another.
[assembly: CollectionBehavior(MaxParallelThreads = 2)]
