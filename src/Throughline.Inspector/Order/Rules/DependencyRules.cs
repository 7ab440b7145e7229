using Throughline.Inspector.Order.Wiring;
using Throughline.Inspector.Stages;

namespace Throughline.Inspector.Order.Rules;

/// <summary>A middleware class needs its services to be registered, and to live as long as it does.</summary>
internal sealed class DependencyRules(IReadOnlyList<Stage> stages, IServiceProvider services)
{
    private readonly Registrations _registrations = services.GetRequiredService<Registrations>();

    public IEnumerable<Finding> Check() =>
        stages.Select(stage => HoldsScoped(stage) ?? FailedToBuild(stage) ?? LacksService(stage)).OfType<Finding>();

    private static Finding? FailedToBuild(Stage stage) =>
        stage.BuildFailure is null
            ? null
            : Catalog.MiddlewareCannotBeBuilt.ToFinding(
                $"{stage.NameAndLine()} cannot be built, so the app does not start. {stage.BuildFailure}",
                [stage.Name]);

    private Finding? HoldsScoped(Stage stage)
    {
        var scoped = ServicesKeptBy(stage).Select(_registrations.FindScoped).OfType<Type>().FirstOrDefault();
        if (scoped is null)
        {
            return null;
        }

        var cause = $"{stage.NameAndLine()} is built once, and its constructor needs {NameOf(scoped)}, "
            + "which is scoped.";
        var rule = Catalog.MiddlewareHoldsScopedService;
        return stage.BuildFailure is null
            ? rule.About(cause, [stage.Name])
            : rule.ToFinding($"{cause} The app does not start.", [stage.Name], FindingSeverity.Error);
    }

    private Finding? LacksService(Stage stage)
    {
        var missing = ServicesPerRequest(stage).Select(_registrations.FindMissing).OfType<Type>().FirstOrDefault();
        if (missing is null || stages.Take(stage.Index).Any(SwapsRequestServices))
        {
            return null;
        }

        var cause = missing == ClassOf(stage)
            ? "is an IMiddleware that is not registered"
            : $"needs {NameOf(missing)}, which is not registered";
        return Catalog.MiddlewareCannotBeBuilt.About($"{stage.NameAndLine()} {cause}.", [stage.Name]);
    }

    private IEnumerable<Type> ServicesKeptBy(Stage stage)
    {
        var type = ClassOf(stage);
        if (typeof(IMiddleware).IsAssignableFrom(type))
        {
            return HasStockFactory() && _registrations.IsSingleton(type) ? [type] : [];
        }

        return Registrations.ParametersOf(type)
            .Select(parameter => parameter.ParameterType)
            .Where(service => !stage.Arguments.Any(service.IsInstanceOfType));
    }

    private IEnumerable<Type> ServicesPerRequest(Stage stage)
    {
        var type = ClassOf(stage);
        if (type is null || stage.Code is null)
        {
            return [];
        }

        if (typeof(IMiddleware).IsAssignableFrom(type))
        {
            // With an instance, the app has made the object itself.
            return stage.Instance is null && HasStockFactory() ? [type] : [];
        }

        var afterContext = stage.Code.GetParameters().Skip(1);
        return afterContext.Where(Registrations.IsAskedForByType).Select(parameter => parameter.ParameterType);
    }

    /// <summary>Null unless UseMiddleware takes the stage's services from the stock container.</summary>
    private Type? ClassOf(Stage stage) =>
        _registrations.AreComplete && stage.Kind == Stage.Custom && !stage.IsBuiltByHand
            ? stage.Marks.OfType<Type>().FirstOrDefault()
            : null;

    private bool HasStockFactory() =>
        _registrations.ImplementationOf<IMiddlewareFactory>() == typeof(MiddlewareFactory);

    // As one does that gives each tenant a container.
    private static bool SwapsRequestServices(Stage stage) =>
        stage.Code is not null
        && HiddenStages.CallsFrom(stage.Code).Any(call => call.Name == $"set_{nameof(HttpContext.RequestServices)}");

    private static string NameOf(Type type) =>
        type.IsGenericType
            ? $"{StageNames.NameOf(type)}<{string.Join(", ", type.GenericTypeArguments.Select(NameOf))}>"
            : type.Name;
}
