using System.Runtime.CompilerServices;

namespace Pl0;

/// <summary>What .NET 9 and 10 added to the framework's types, as far as Polyfill lacks it.</summary>
[Microsoft.CodeAnalysis.Embedded]
internal static class Net10Members
{
    extension(Unsafe)
    {
        /// <summary>For two value types of one size, where no constraint says that they are.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static TTo BitCast<TFrom, TTo>(TFrom source) => Unsafe.As<TFrom, TTo>(ref source);
    }

    extension(Array)
    {
        public static Array CreateInstanceFromArrayType(Type arrayType, int length) =>
            (Array)Activator.CreateInstance(arrayType, length)!;
    }
}
