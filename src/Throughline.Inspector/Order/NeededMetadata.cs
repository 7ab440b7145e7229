using System.Reflection;
using Microsoft.AspNetCore.Mvc.Filters;
using Throughline.Inspector.Order.Model;
using Throughline.Inspector.Stages;

namespace Throughline.Inspector.Order;

/// <summary>Pairs an endpoint's attributes with the middleware that was written to read them.</summary>
internal static class NeededMetadata
{
    // An attribute that excuses an endpoint from a stage does not need that stage.
    private static readonly string[] OptOutWords =
        ["Disable", "Skip", "Ignore", "Exclude", "Allow", "Suppress", "Bypass", "Always", "DoNot", "Dont", "Without"];

    /// <summary>Whether the metadata is an attribute that asks for something, from outside ASP.NET Core.</summary>
    public static bool AsksForStage(Type metadata)
    {
        var isOptOut = OptOutWords.Any(word => metadata.Name.Contains(word, StringComparison.Ordinal))
            || (metadata.Name is ['N', 'o', var third, ..] && char.IsUpper(third));
        var isPlatforms = metadata.IsFramework() || metadata.Namespace?.Split('.')[0] == "System";
        var actsByItself = typeof(IFilterMetadata).IsAssignableFrom(metadata);
        return metadata.IsSubclassOf(typeof(Attribute)) && !isOptOut && !isPlatforms && !actsByItself;
    }

    /// <summary>The middleware classes beside the attribute whose code asks an endpoint for it.</summary>
    public static IEnumerable<Type> ReadersOf(Type attribute, FlatPipeline pipeline)
    {
        foreach (var type in TypesIn(attribute.Assembly).Where(MayBeMiddleware))
        {
            var code = MiddlewareClasses.FindInvokeMethod(type);
            if (code is not null && pipeline.ModelOf(code).Reads(attribute))
            {
                yield return type;
            }
        }
    }

    public static bool Reads(this FlatPipeline pipeline, Stage stage, Type attribute) =>
        pipeline.ModelOf(stage).Reads(attribute);

    private static bool Reads(this StageModel model, Type attribute) =>
        model.Metadata.Any(read => read.IsAssignableFrom(attribute));

    private static bool MayBeMiddleware(Type type) =>
        type.Name.EndsWith("Middleware", StringComparison.Ordinal) && !type.IsAbstract;

    private static IEnumerable<Type> TypesIn(Assembly assembly)
    {
        try
        {
            return assembly.GetTypes();
        }
        catch (ReflectionTypeLoadException partly)
        {
            // Some of its types name an assembly that was never deployed.
            return partly.Types.OfType<Type>();
        }
    }
}
