using System.Runtime.CompilerServices;

// A library that was compiled against the .NET Standard build names our own copy of this type in each call of an init
// accessor.
#pragma warning disable RS0016 // It is no API of ours.
[assembly: TypeForwardedTo(typeof(IsExternalInit))]
