using System.Collections.ObjectModel;

namespace Throughline.Inspector.Internals;

/// <summary>
/// A builder's list of middleware. Each <c>Use</c> call adds one component to it: a factory that is given
/// the next middleware and returns its own. Changing this collection changes the builder's list.
/// </summary>
/// <remarks>
/// The framework keeps the list private, and offers no other way to see between two <c>Use</c> calls of a
/// <see cref="WebApplication"/>. It is found by its type, so renaming the field breaks nothing.
/// </remarks>
internal sealed class Components(IList<Func<RequestDelegate, RequestDelegate>> list)
    : Collection<Func<RequestDelegate, RequestDelegate>>(list)
{
    /// <returns>Null if the builder has no such list.</returns>
    public static Components? Of(IApplicationBuilder builder)
    {
        var values = Closures.ValuesOf(builder).ToList();
        var list = values.OfType<List<Func<RequestDelegate, RequestDelegate>>>().FirstOrDefault();
        if (list is not null)
        {
            return new Components(list);
        }

        // A WebApplication passes its calls on to an inner builder.
        var innerBuilder = values.OfType<IApplicationBuilder>().FirstOrDefault();
        return innerBuilder is null ? null : Of(innerBuilder);
    }
}
