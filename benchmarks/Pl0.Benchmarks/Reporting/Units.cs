namespace Pl0.Benchmarks.Reporting;

/// <summary>Figures to three significant digits. What was not measured is a dash.</summary>
internal static class Units
{
    public const string Missing = "–";

    public static string Number(double? value) => value switch
    {
        null => Missing,
        >= 100 or 0 => $"{value:N0}",
        >= 10 => $"{value:F1}",
        >= 0.1 => $"{value:F2}",
        _ => $"{value:F3}",
    };

    public static string Time(double? nanoseconds) => nanoseconds switch
    {
        null => Missing,
        >= 1e9 => $"{Number(nanoseconds / 1e9)} s",
        >= 1e6 => $"{Number(nanoseconds / 1e6)} ms",
        >= 1e3 => $"{Number(nanoseconds / 1e3)} µs",
        _ => $"{Number(nanoseconds)} ns",
    };

    public static string Bytes(double? bytes) => bytes switch
    {
        null => Missing,
        >= 1 << 20 => $"{Number(bytes / (1 << 20))} MiB",
        >= 1 << 10 => $"{Number(bytes / (1 << 10))} KiB",
        > 0 and < 1 => "under 1 B",
        _ => $"{bytes:F0} B",
    };
}
