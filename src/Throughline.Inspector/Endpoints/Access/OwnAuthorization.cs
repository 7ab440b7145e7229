using System.Reflection;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Authorization.Infrastructure;
using Microsoft.AspNetCore.Authorization.Policy;
using Throughline.Inspector.Order;
using Throughline.Inspector.Order.Wiring;

namespace Throughline.Inspector.Endpoints.Access;

/// <summary>The app's own parts of authorization, which may let in a visitor whom a policy would refuse.</summary>
internal sealed class OwnAuthorization
{
    private static readonly Type[] Deciders =
    [
        typeof(IPolicyEvaluator), typeof(IAuthorizationService), typeof(IAuthorizationEvaluator),
        typeof(IAuthorizationHandlerProvider), typeof(IAuthorizationHandlerContextFactory),
    ];

    private readonly List<string> _doubts = [];
    private readonly List<Type> _handlers = [];
    private readonly Dictionary<Type, Type?> _requirementsMet = [];

    public OwnAuthorization(IServiceProvider services)
    {
        var scope = services.CreateAsyncScope();
        try
        {
            var scoped = scope.ServiceProvider;
            _doubts.AddRange(Deciders.SelectMany(service => IfReplaced(scoped, service)));
            ResultHandlerDoubts = [.. IfReplaced(scoped, typeof(IAuthorizationMiddlewareResultHandler))];
            _handlers.AddRange(scoped.GetServices<IAuthorizationHandler>().Select(handler => handler.GetType()));

            var provider = scoped.GetService<IAuthorizationPolicyProvider>()?.GetType();
            if (Registrations.ParametersOf(provider).Any(need => need.ParameterType == typeof(IHttpContextAccessor)))
            {
                _doubts.Add($"{PolicyWords.NameOf(provider!)} may choose a policy for each request");
            }
        }
        catch (Exception)
        {
            // A constructor may need a request.
            _doubts.Add("the app's authorization services cannot be created outside a request");
        }
        finally
        {
            scope.DisposeAsync().AsTask().GetAwaiter().GetResult();
        }
    }

    /// <summary>Only the authorization stage has a result handler. An MVC filter has none.</summary>
    public IReadOnlyList<string> ResultHandlerDoubts { get; } = [];

    public IEnumerable<string> DoubtsOf(AuthorizationPolicy policy)
    {
        var needUser = policy.Requirements.Where(PolicyWords.NeedsUser).ToList();
        if (needUser.Count == 0)
        {
            return [.. _doubts, "the app's own requirement decides"];
        }

        // A requirement may be its own handler.
        var handlers = _handlers
            .Concat(policy.Requirements.OfType<IAuthorizationHandler>().Select(handler => handler.GetType()))
            .ToList();
        IEnumerable<Type> HandlersOf(IAuthorizationRequirement requirement) =>
            handlers.Where(handler => MayMeet(handler, requirement));

        var doubts = _doubts.ToList();
        if (needUser.TrueForAll(requirement => HandlersOf(requirement).Any()))
        {
            doubts.AddRange(needUser.SelectMany(HandlersOf)
                .Select(handler => $"{PolicyWords.NameOf(handler)} may let anyone meet the policy"));
        }

        if (policy.Requirements.OfType<AssertionRequirement>().Any(each => ListsRequirements(each.Handler.Method)))
        {
            doubts.Add("an assertion may let anyone meet the policy");
        }

        return doubts;
    }

    private static IEnumerable<string> IfReplaced(IServiceProvider services, Type service) =>
        services.GetService(service)?.GetType() is { } type && !IsStock(type)
            ? [$"the code of {PolicyWords.NameOf(type)} decides"]
            : [];

    private static bool IsStock(Type type) => type.IsFramework() || type.Assembly == typeof(Evidence).Assembly;

    private bool MayMeet(Type handler, IAuthorizationRequirement requirement)
    {
        if (!_requirementsMet.TryGetValue(handler, out var met))
        {
            _requirementsMet[handler] = met = IsStock(handler) ? null : RequirementMetBy(handler);
        }

        return met?.IsInstanceOfType(requirement) == true;
    }

    /// <summary>An AuthorizationHandler&lt;T&gt; is handed only its T, unless it looks for the others.</summary>
    private static Type RequirementMetBy(Type handler)
    {
        var entry = handler.GetInterfaceMap(typeof(IAuthorizationHandler)).TargetMethods[0].DeclaringType!;
        var ownMethods = Closures.WithBases(handler).SelectMany(type => type.GetMethods(Closures.Declared));
        var isForOneType = entry.IsFramework() && entry.IsGenericType && !ownMethods.Any(ListsRequirements);
        return isForOneType ? entry.GenericTypeArguments[0] : typeof(IAuthorizationRequirement);
    }

    private static bool ListsRequirements(MethodInfo method) =>
        HiddenStages.CallsFrom(method).Any(call => call.DeclaringType == typeof(AuthorizationHandlerContext)
            && call.Name is "get_Requirements" or "get_PendingRequirements");
}
