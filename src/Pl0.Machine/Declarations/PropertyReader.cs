using System.Collections;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;

namespace Pl0.Machine;

/// <summary>
/// Makes members of a class's public properties. It instantiates nothing at run time, so it works under Native AOT.
/// </summary>
internal static class PropertyReader<[DynamicallyAccessedMembers(DynamicallyAccessedMemberTypes.PublicProperties)] T>
    where T : class
{
    // A property comes before one of a base class that it hides.
    public static DeclaredMember[] ReadAll(string type) =>
    [
        .. from property in Properties().DistinctBy(property => property.Name)
           where IsReadable(property) && HostNames.IsWord(property.Name)
               && ClrTypes.Find(property.PropertyType) is not null
           let getter = GetterOf(MemberNames.Of(type, property.Name), property.GetMethod!, property.PropertyType)
           select new DeclaredMember(property.Name, MemberKind.Property, getter) { IsOptional = true },
    ];

    /// <inheritdoc cref="DeclaredType.WhyLeftOut"/>
    public static string? WhyLeftOut(string name)
    {
        PropertyInfo? found = Properties().FirstOrDefault(
            property => property.Name.Equals(name, StringComparison.OrdinalIgnoreCase) && IsReadable(property));
        if (found?.PropertyType is not { } type)
            return null;

        string typeName = ClrTypes.NameOf(type);
        return Nullable.GetUnderlyingType(type) is { } plain
            ? $"it is a nullable {ClrTypes.NameOf(plain)}; the host can give it a default with Property"
            : typeof(IEnumerable).IsAssignableFrom(type) ? "it is a collection; the host can declare it with List"
            : ClrTypes.Find(type) is null ? $"scripts have no type for {typeName}; the host can convert it with Property"
            : $"its type is not declared; the host can call {(type.IsEnum ? "WithEnum" : "WithType")}<{typeName}>";
    }

    private static bool IsReadable(PropertyInfo property) =>
        property.GetMethod is { IsPublic: true } && property.GetIndexParameters() is [];

    // Reflection gives a class the properties that it inherits, but not an interface.
    [UnconditionalSuppressMessage(
        "Trimming", "IL2090", Justification = "PublicProperties documents what trimming may remove.")]
    [UnconditionalSuppressMessage("Trimming", "IL2070", Justification = "As above.")]
    private static IEnumerable<PropertyInfo> Properties()
    {
        Type[] owners = typeof(T).IsInterface ? [typeof(T), .. typeof(T).GetInterfaces()] : [typeof(T)];
        return owners
            .OrderByDescending(owner => owners.Count(other => other.IsAssignableFrom(owner)))
            .SelectMany(owner => owner.GetProperties(BindingFlags.Public | BindingFlags.Instance));
    }

    private static HostFunction GetterOf(string name, MethodInfo method, Type type)
    {
        HostFunction As<TValue>() =>
            new PropertyGetter<T, TValue>(name, method.CreateDelegate<Func<T, TValue>>(), type);

        // Not every runtime lets a method that gives an enum stand for one that gives its number.
        HostFunction? AsNumber<TNumber>(Func<TNumber, long> widen) =>
            type.GetEnumUnderlyingType() == typeof(TNumber)
            && Delegate.CreateDelegate(typeof(Func<T, TNumber>), method, throwOnBindFailure: false)
                is Func<T, TNumber> get
                ? get is Func<T, int> direct
                    ? new PropertyGetter<T, int>(name, direct, type)
                    : new PropertyGetter<T, long>(name, owner => widen(get(owner)), type)
                : null;

        long Reflect(T owner) =>
            HostValue.Of(method.Invoke(owner, BindingFlags.DoNotWrapExceptions, null, null, null)).Cell;

        HostFunction AsEnum() => AsNumber<int>(n => n) ?? AsNumber<uint>(n => n) ?? AsNumber<byte>(n => n)
            ?? AsNumber<sbyte>(n => n) ?? AsNumber<short>(n => n) ?? AsNumber<ushort>(n => n)
            ?? AsNumber<long>(n => n) ?? AsNumber<ulong>(n => (long)n)
            ?? new PropertyGetter<T, long>(name, Reflect, type);

        return !type.IsValueType ? As<object?>()
            : type.IsEnum ? AsEnum()
            : type == typeof(long) ? As<long>()
            : type == typeof(int) ? As<int>()
            : type == typeof(double) ? As<double>()
            : type == typeof(decimal) ? As<decimal>()
            : type == typeof(bool) ? As<bool>()
            : As<char>();
    }
}
