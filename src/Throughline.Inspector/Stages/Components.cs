using System.Collections.ObjectModel;
using System.Reflection;

namespace Throughline.Inspector.Stages;

/// <summary>
/// A builder's list of middleware factories. The framework keeps it private, and offers no other way to see between two
/// <c>Use</c> calls of a <see cref="WebApplication"/>. It is found by its type, so renaming the field breaks nothing.
/// </summary>
internal sealed class Components(IList<Func<RequestDelegate, RequestDelegate>> list) : Collection<Func<RequestDelegate, RequestDelegate>>(list)
{
    private const BindingFlags Private = BindingFlags.Instance | BindingFlags.NonPublic;

    public static Components? Of(IApplicationBuilder builder)
    {
        var values = builder.GetType().GetFields(Private).Select(field => field.GetValue(builder)).ToList();
        if (values.OfType<List<Func<RequestDelegate, RequestDelegate>>>().FirstOrDefault() is { } list)
        {
            return new Components(list);
        }

        // A WebApplication passes its calls on to an inner builder.
        return values.OfType<IApplicationBuilder>().Select(Of).FirstOrDefault();
    }
}
