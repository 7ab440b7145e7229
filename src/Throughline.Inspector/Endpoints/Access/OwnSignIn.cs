using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authorization;
using Microsoft.Extensions.Options;
using Throughline.Inspector.Order;
using Throughline.Inspector.Order.Model;

namespace Throughline.Inspector.Endpoints.Access;

/// <summary>Finds the authentication schemes whose code may sign in a caller who shows nothing.</summary>
internal sealed class OwnSignIn(IServiceProvider services)
{
    private readonly IAuthenticationSchemeProvider? _provider = services.GetService<IAuthenticationSchemeProvider>();
    private readonly Dictionary<string, List<string>> _doubts = [];

    private IEnumerable<AuthenticationScheme> All => _provider?.GetAllSchemesAsync().GetAwaiter().GetResult() ?? [];

    public IReadOnlyList<string> SchemesOf(AuthorizationPolicy policy)
    {
        if (policy.AuthenticationSchemes.Count > 0)
        {
            return policy.AuthenticationSchemes;
        }

        var byDefault = _provider?.GetDefaultAuthenticateSchemeAsync().GetAwaiter().GetResult();
        return byDefault is null ? [] : [byDefault.Name];
    }

    /// <summary>A scheme that forwards may never read a request itself, so its name alone would mislead.</summary>
    public string Describe(string name) =>
        All.Any(scheme => scheme.Name == name && Forwards(scheme)) ? $"{name} or a scheme that it forwards to" : name;

    public IEnumerable<string> DoubtsOf(IEnumerable<string> schemes) => schemes.SelectMany(DoubtsOf);

    private List<string> DoubtsOf(string name)
    {
        if (!_doubts.TryGetValue(name, out var doubts))
        {
            var asked = All.Where(scheme => scheme.Name == name).ToList();
            _doubts[name] = doubts =
            [
                .. (asked.Exists(Forwards) ? All : asked)
                    .Where(scheme => HandlerMaySignInAnyone(scheme) || EventMaySignInAnyone(scheme))
                    .Select(scheme => $"the scheme {scheme.Name} may sign anyone in"),
            ];
        }

        return doubts;
    }

    private bool Forwards(AuthenticationScheme scheme) =>
        OptionsOf(scheme) is { } options
        && (options.ForwardAuthenticate ?? options.ForwardDefault ?? (object?)options.ForwardDefaultSelector) != null;

    // A handler that checks credentials reads them, can turn them down, and has one way to succeed.
    private static bool HandlerMaySignInAnyone(AuthenticationScheme scheme)
    {
        var calls = Closures.WithBases(scheme.HandlerType)
            .SelectMany(type => type.GetMethods(Closures.Declared))
            .Where(method => method.Name.EndsWith("AuthenticateAsync", StringComparison.Ordinal))
            .SelectMany(HiddenStages.CallsFrom)
            .ToList();
        var results = calls.Where(call => call.DeclaringType == typeof(AuthenticateResult)).ToList();
        var successes = results.Count(call => call.Name == nameof(AuthenticateResult.Success));
        var canDecline = results.Exists(call => call.Name is "NoResult" or "Fail");
        var readsRequest = calls.Exists(call => call.Name is "get_Request" or "get_Context");
        return successes > 1 || (successes == 1 && !(canDecline && readsRequest));
    }

    // An event such as OnMessageReceived can end authentication with a user of its own making.
    private bool EventMaySignInAnyone(AuthenticationScheme scheme)
    {
        var isRemote = scheme.HandlerType.IsAssignableTo(typeof(IAuthenticationRequestHandler));
        var options = isRemote ? null : OptionsOf(scheme);
        if (options is null)
        {
            return false;
        }

        var eventsClass = options.EventsType ?? options.Events?.GetType();
        return CallbackFinder.FindIn(options)
            .Concat(eventsClass?.GetMethods() ?? [])
            .SelectMany(HiddenStages.CallsFrom)
            .Any(call => call.Name == "Success" && call.DeclaringType?.Name == "ResultContext`1"
                && !call.DeclaringType.FullName!.Contains("Certificate", StringComparison.Ordinal));
    }

    private AuthenticationSchemeOptions? OptionsOf(AuthenticationScheme scheme)
    {
        var handler = Closures.WithBases(scheme.HandlerType)
            .FirstOrDefault(type => type.Name == typeof(AuthenticationHandler<>).Name);
        if (handler is null)
        {
            return null;
        }

        var monitor = typeof(IOptionsMonitor<>).MakeGenericType(handler.GenericTypeArguments);
        try
        {
            return (AuthenticationSchemeOptions?)monitor.GetMethod("Get")!
                .Invoke(services.GetService(monitor), [scheme.Name]);
        }
        catch (System.Reflection.TargetInvocationException)
        {
            // Its options are not valid, so it signs nobody in.
            return null;
        }
    }
}
