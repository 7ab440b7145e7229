using System.Diagnostics;
using System.Security.Claims;
using Microsoft.AspNetCore.Http.Features.Authentication;
using Throughline.Inspector.Stages;

namespace Throughline.Inspector.Tracing;

/// <summary>
/// Holds the request's user as the stock feature does, and notes which stages read it above
/// authentication. That finds a reader whose compiled code the order check could not follow.
/// </summary>
internal sealed class WatchedUser(Recorder recorder) : IHttpAuthenticationFeature
{
    private ClaimsPrincipal? _user;

    public ClaimsPrincipal? User
    {
        get
        {
            NoteRead();
            return _user;
        }

        set => _user = value;
    }

    /// <summary>The user, for the inspector's own reads, which are no stage's.</summary>
    public static ClaimsPrincipal? Peek(HttpContext context)
    {
        var feature = context.Features.Get<IHttpAuthenticationFeature>();
        return feature is WatchedUser watched ? watched._user : feature?.User;
    }

    /// <summary>Does nothing on a server that supplies the user itself, as IIS does.</summary>
    public static void Attach(HttpContext context, Recorder recorder)
    {
        if (context.Features.Get<IHttpAuthenticationFeature>() is null)
        {
            context.Features.Set<IHttpAuthenticationFeature>(new WatchedUser(recorder));
        }
    }

    private void NoteRead()
    {
        var step = recorder.Current;
        if (step is null || step.Children > 0 || step.ReadUser || !step.Stage.IsCustomOrInline())
        {
            return;
        }

        step.ReadUser = !IsBelowAuthentication(step) && IsReadByStage();
    }

    private static bool IsBelowAuthentication(Step step) =>
        step.Parent is { } parent && (parent.Stage.Kind == StageKind.Authentication || IsBelowAuthentication(parent));

    // A log enricher reads the user for every line, and an OnStarting callback for whoever registered it.
    private static bool IsReadByStage()
    {
        var callers = new StackTrace().GetFrames()
            .Select(frame => frame.GetMethod())
            .TakeWhile(method => method?.DeclaringType != typeof(Probe));
        return !callers.Any(method =>
            method?.DeclaringType?.Namespace is "Microsoft.Extensions.Logging" or "Serilog.Core"
            || method?.Name.Contains("OnStarting", StringComparison.Ordinal) == true);
    }
}
