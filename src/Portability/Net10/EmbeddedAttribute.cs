namespace Microsoft.CodeAnalysis;

/// <summary>Hides a type from other assemblies, even from friends. The older targets get it from Polyfill.</summary>
[AttributeUsage(AttributeTargets.All)]
internal sealed class EmbeddedAttribute : Attribute;
