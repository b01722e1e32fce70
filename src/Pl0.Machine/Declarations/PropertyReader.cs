using System.Diagnostics.CodeAnalysis;
using System.Reflection;

namespace Pl0.Machine;

/// <summary>Makes members of a class's public properties. It instantiates nothing at run time, so it works under Native AOT.</summary>
internal static class PropertyReader<[DynamicallyAccessedMembers(DynamicallyAccessedMemberTypes.PublicProperties)] T>
    where T : class
{
    // A property comes before one of a base class that it hides.
    public static DeclaredMember[] ReadAll(string type) =>
    [
        .. from property in typeof(T).GetProperties(BindingFlags.Public | BindingFlags.Instance).DistinctBy(property => property.Name)
           where property.GetMethod is { IsPublic: true } && property.GetIndexParameters() is []
               && HostNames.IsWord(property.Name) && ClrTypes.Find(property.PropertyType) is not null
           let getter = GetterOf(MemberNames.Of(type, property.Name), property.GetMethod!, property.PropertyType)
           select new DeclaredMember(property.Name, MemberKind.Property, getter) { IsOptional = true },
    ];

    private static HostFunction GetterOf(string name, MethodInfo method, Type type)
    {
        HostFunction As<TValue>() => new Getter<T, TValue>(name, method.CreateDelegate<Func<T, TValue>>(), type);

        // Not every runtime lets a method that gives an enum stand for one that gives its number.
        HostFunction AsEnum() => Delegate.CreateDelegate(typeof(Func<T, int>), method, throwOnBindFailure: false) is Func<T, int> number
            ? new Getter<T, int>(name, number, type)
            : new Getter<T, long>(name, owner => HostValue.Of(method.Invoke(owner, BindingFlags.DoNotWrapExceptions, null, null, null)).Cell, type);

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
