using System.Reflection;
using System.Text.RegularExpressions;
using Throughline.Inspector.Stages;

namespace Throughline.Inspector.Endpoints;

/// <summary>Names code as its author would. The compiler's own names change with every edit.</summary>
internal static partial class MethodNames
{
    private const string TopLevelStatements = "<Main>$";

    /// <summary>Such as "Orders.Delete", "lambda in Orders.MapOrders" or "lambda in Program".</summary>
    public static string Of(MethodInfo method)
    {
        var type = ClassOf(method);
        var madeUp = CompilersName().Match(method.Name);
        if (!madeUp.Success)
        {
            return type is null ? method.Name : $"{type}.{method.Name}";
        }

        if (madeUp.Groups["local"].Success)
        {
            return $"{type}.{madeUp.Groups["local"]}";
        }

        var outer = madeUp.Groups["outer"].Value;
        return outer is TopLevelStatements or ".ctor" or ".cctor" ? $"lambda in {type}" : $"lambda in {type}.{outer}";
    }

    /// <summary>The method that a lambda or a local function is written in. Null for any other method.</summary>
    public static string? Around(MethodInfo method) =>
        CompilersName().Match(method.Name) is { Success: true } madeUp ? madeUp.Groups["outer"].Value : null;

    private static string? ClassOf(MethodInfo method)
    {
        var type = method.DeclaringType;
        while (type is { IsNested: true } && type.Name.StartsWith('<'))
        {
            type = type.DeclaringType;
        }

        // The name of a class with the "file" modifier follows a hash and two underscores.
        return type is null ? null : StageNames.NameOf(type).Split("__")[^1];
    }

    [GeneratedRegex(@"^<(?<outer>.+)>(?:b__|g__(?<local>[^|]+)\|)")]
    private static partial Regex CompilersName();
}
