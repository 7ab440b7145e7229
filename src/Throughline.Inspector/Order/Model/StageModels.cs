using System.Collections.Concurrent;
using System.Reflection;
using Throughline.Inspector.Stages;

namespace Throughline.Inspector.Order.Model;

/// <summary>Learns the model of each stage, once. It is a singleton.</summary>
/// <param name="registrations">The app's services, which say what class stands behind an interface.</param>
internal sealed class StageModels(IServiceCollection registrations)
{
    private readonly ConcurrentDictionary<Assembly, bool> _hasSymbols = new();
    private readonly ConcurrentDictionary<Stage, StageModel> _models = new();
    private readonly ConcurrentDictionary<MethodInfo, Stage> _standIns = new();

    public StageModel Of(Stage stage, FlatPipeline pipeline) => _models.GetOrAdd(stage, Learn, pipeline);

    /// <summary>The model of a middleware's Invoke method, whether or not the app uses that middleware.</summary>
    public StageModel Of(MethodInfo invoke, FlatPipeline pipeline) => Of(_standIns.GetOrAdd(invoke, StandIn), pipeline);

    /// <summary>Null unless a rule has asked for the stage's model.</summary>
    public StageModel? Known(Stage stage) => _models.GetValueOrDefault(stage);

    /// <summary>What a method may do. Nothing, if its code cannot be read.</summary>
    /// <param name="owner">The object that the method runs on.</param>
    public CodeBehavior Walk(MethodInfo method, object? owner, FlatPipeline pipeline, bool skipsLibraries = false)
    {
        try
        {
            var reached = new ReachedObjects(registrations, pipeline.Services);
            reached.Add(owner);
            var walker = new CodeWalker(method, reached, code => IsOwn(code, pipeline))
            {
                SkipsLibraries = skipsLibraries,
            };
            return walker.Walk();
        }
        catch (Exception)
        {
            // The code may name a type that was never deployed, or options that do not validate.
            return CodeBehavior.None;
        }
    }

    private static Stage StandIn(MethodInfo invoke) =>
        new(parent: null, isImplicit: true) { Kind = Stage.Custom, Code = invoke };

    private StageModel Learn(Stage stage, FlatPipeline pipeline)
    {
        if (stage.Kind == StageKind.ExceptionHandler)
        {
            return new StageModel { HandlesExceptions = true, ChoosesStatus = MapsExceptions(stage, pipeline) };
        }

        var stock = KnownStages.Stock(stage);
        if (stock is not null || stage.Code is null)
        {
            return stock ?? StageModel.Unknown;
        }

        var behavior = Walk(stage.Code, stage.Instance ?? stage.Closure, pipeline);
        var isTerminal = stage.Kind == StageKind.Run || HasNoNext(stage);

        // It has a "next" and passes it somewhere out of sight, so nothing can be timed.
        if (!behavior.CallsNext && !isTerminal)
        {
            return StageModel.Unknown;
        }

        var model = StageModelBuilder.From(behavior) with { IsTerminal = isTerminal && !behavior.CallsNext };
        return KnownStages.Correct(stage, model with { IsOwn = IsOwn(stage.Code, pipeline) });
    }

    private bool IsOwn(MethodBase method, FlatPipeline pipeline) =>
        method.Module.Assembly == pipeline.OwnAssembly || _hasSymbols.GetOrAdd(method.Module.Assembly, HasSymbols);

    // A project of the same solution has them beside it. A package rarely does.
    private static bool HasSymbols(Assembly assembly) =>
        assembly.Location != "" && File.Exists(Path.ChangeExtension(assembly.Location, ".pdb"));

    private static bool HasNoNext(Stage stage)
    {
        // An IMiddleware is handed "next" with each request. Another class could keep it in a helper.
        var held = Closures.Fields(stage.Instance).Select(field => field.Value).ToList();
        var heldByHelpers = held.SelectMany(Closures.Fields).Select(field => field.Value);
        return stage.Instance is not null && !held.Concat(heldByHelpers).OfType<RequestDelegate>().Any();
    }

    /// <summary>Whether the stock exception handler is handed code that picks a status other than 500.</summary>
    private bool MapsExceptions(Stage stage, FlatPipeline pipeline)
    {
        var options = FrameworkState.OptionsOf<ExceptionHandlerOptions>(stage.Instance);

        // StatusCodeSelector came with .NET 9.
        if (FrameworkState.PropertyIfAny(options, "StatusCodeSelector") is not null)
        {
            return true;
        }

        var handlers = FrameworkState.ExceptionHandlers(stage.Instance);
        var callbacks = handlers
            .Select(handler => (Delegate)handler.TryHandleAsync)
            .Append(options?.ExceptionHandler)
            .OfType<Delegate>()
            .Where(callback => callback.Target is not IProbe && !callback.Method.DeclaringType.IsFramework());
        return callbacks
            .SelectMany(callback => Walk(callback.Method, callback.Target, pipeline).Effects)
            .Any(StageModelBuilder.ChoosesStatus);
    }
}
