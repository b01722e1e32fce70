// Fixtures run side by side. A test that measures or changes the whole process is marked [NonParallelizable].
[assembly: Parallelizable(ParallelScope.Fixtures)]
