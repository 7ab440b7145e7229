using System.Diagnostics;
using System.Reflection;
using Throughline.Inspector.Stages;

namespace Throughline.Inspector.Tracing;

/// <summary>Records one filter of a minimal API, or the handler behind the last of them.</summary>
[StackTraceHidden]
internal sealed class EndpointFilterProbe(EndpointFilterDelegate inner, string kind, string name, MethodInfo? code)
{
    public const string Answered = "endpoint filter: answered without calling next";

    public static EndpointFilterProbe ForHandler(EndpointFilterDelegate handler, MethodInfo code) =>
        new(handler, EventKinds.Handler, NameOf(code), code);

    public static EndpointFilterProbe ForFilter(EndpointFilterDelegate filter)
    {
        // A filter factory returns the app's own lambda. AddEndpointFilter wraps the app's code in one.
        if (filter.Method.WrittenIn() != typeof(EndpointFilterExtensions))
        {
            return new(filter, EventKinds.Filter, NameOf(filter.Method), filter.Method);
        }

        var captured = Closures.ValuesOf(filter.Target);
        var type = captured.OfType<IEndpointFilter>().FirstOrDefault()?.GetType()
            ?? filter.Target?.GetType().GenericTypeArguments.FirstOrDefault(typeof(IEndpointFilter).IsAssignableFrom);
        if (type is not null)
        {
            var invoke = type.GetInterfaceMap(typeof(IEndpointFilter)).TargetMethods[0];
            return new(filter, EventKinds.Filter, StageNames.NameOf(type), invoke);
        }

        var written = captured.OfType<Delegate>().FirstOrDefault(value => value is not EndpointFilterDelegate);
        var method = (written ?? filter).Method;
        return new(filter, EventKinds.Filter, NameOf(method), method);
    }

    /// <summary>Not an async method, so that a culture which a filter sets still reaches the result.</summary>
    public ValueTask<object?> InvokeAsync(EndpointFilterInvocationContext context)
    {
        var recorder = context.HttpContext.Features.Get<Recorder>();
        if (recorder is null)
        {
            return inner(context);
        }

        var number = ++recorder.Events.FilterProbesEntered;
        recorder.Events.Begin(kind, name, kind == EventKinds.Filter ? "endpoint filter" : null, code);

        ValueTask<object?> running;
        try
        {
            running = inner(context);
        }
        catch
        {
            recorder.Events.End(kind);
            throw;
        }

        if (!running.IsCompletedSuccessfully)
        {
            return EndWhenDoneAsync(running, recorder, number);
        }

        End(recorder, number, returned: true);
        return running;
    }

    private static string NameOf(MethodInfo method)
    {
        // The compiler names a local function "<Main>g__Check|0_1", and a lambda "<Main>b__0_1".
        var parts = method.Name.Split("g__");
        if (method.Name.StartsWith('<'))
        {
            return parts.Length > 1 ? parts[^1].Split('|')[0] : "Lambda";
        }

        return method.Name;
    }

    private async ValueTask<object?> EndWhenDoneAsync(ValueTask<object?> running, Recorder recorder, int number)
    {
        var returned = false;
        try
        {
            var result = await running;
            returned = true;
            return result;
        }
        finally
        {
            End(recorder, number, returned);
        }
    }

    private void End(Recorder recorder, int number, bool returned)
    {
        var answered = kind == EventKinds.Filter && returned && recorder.Events.FilterProbesEntered == number;
        recorder.Events.End(kind, answered ? Answered : null);
    }
}
