using Microsoft.Extensions.Logging;

namespace Pl0;

// An extension, so that an argument which is both a logger and a factory, or null, still means a logger.

/// <summary>Logging for hosts with dependency injection.</summary>
public static class Pl0CompilerExtensions
{
    /// <summary>
    /// Does what <see cref="Pl0Compiler.WithLogger"/> does, with the factory's logger for the category <c>Pl0</c>.
    /// </summary>
    /// <exception cref="ArgumentNullException">An argument is null.</exception>
    public static Pl0Compiler WithLogger(this Pl0Compiler compiler, ILoggerFactory factory)
    {
        ArgumentNullException.ThrowIfNull(compiler);
        ArgumentNullException.ThrowIfNull(factory);
        return compiler.WithLogger(factory.CreateLogger(nameof(Pl0)));
    }
}
