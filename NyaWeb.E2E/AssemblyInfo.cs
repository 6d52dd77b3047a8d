// These tests start browsers and servers. One at a time, they do not starve one another.
[assembly: CollectionBehavior(DisableTestParallelization = true)]
