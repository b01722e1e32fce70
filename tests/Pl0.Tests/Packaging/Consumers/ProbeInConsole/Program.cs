using System;

internal static class Program
{
    private static void Main()
    {
        for (string line; (line = Console.ReadLine()) != null;)
            Console.WriteLine(Probe.Answer(line).GetAwaiter().GetResult());
    }
}
