using System.Reflection;

namespace Throughline.Inspector.Internals;

/// <summary>A field by which one middleware calls another.</summary>
/// <param name="Target">What the field held when it was found.</param>
internal sealed record Link(object Owner, FieldInfo Field, RequestDelegate Target)
{
    // UseWhen calls it "main".
    private bool IsNamedLikeNext =>
        Field.Name.Contains("next", StringComparison.OrdinalIgnoreCase) || Field.Name == "main";

    /// <summary>The field that holds "next": the one with a name like that, or else the first.</summary>
    public static Link? ToNext(object? middleware) =>
        AllIn(middleware).FirstOrDefault(link => link.IsNamedLikeNext) ?? AllIn(middleware).FirstOrDefault();

    /// <summary>UseWhen has no options. Its lambda keeps the branch in a captured variable.</summary>
    public static Link ToBranch(RequestDelegate useWhen) =>
        AllIn(useWhen.Target).FirstOrDefault(link => link.Field.Name == "branch")
            ?? throw FrameworkState.Miss(useWhen.Target, "branch");

    public void PointAt(RequestDelegate replacement) => Field.SetValue(Owner, replacement);

    private static IEnumerable<Link> AllIn(object? middleware) =>
        Closures.Captured(middleware)
            .Where(held => held.Value is RequestDelegate)
            .Select(held => new Link(held.Owner, held.Field, (RequestDelegate)held.Value));
}
