using System.Diagnostics;
using Throughline.Inspector.Stages;

namespace Throughline.Inspector.Tracing;

/// <summary>
/// Stands in front of one stage and tells the request's recorder when it is entered and left.
/// </summary>
/// <remarks>
/// It uses no <c>async</c> method. One would add itself to every stack trace, and would keep async-local
/// values that the stage sets, such as the culture, from reaching the stage above.
/// </remarks>
[StackTraceHidden]
internal sealed class Probe(Stage stage, RequestDelegate inner) : IProbe
{
    public Task InvokeAsync(HttpContext context)
    {
        var recorder = context.Features.Get<Recorder>();
        var step = recorder?.Enter(stage);
        if (recorder is null || step is null)
        {
            return inner(context);
        }

        Task running;
        try
        {
            running = inner(context);
        }
        catch (Exception thrown)
        {
            recorder.Exit(step, thrown);
            throw;
        }

        return running.IsCompleted ? Exit(running, recorder, step) : ExitWhenDone(running, recorder, step);
    }

    private static Task ExitWhenDone(Task running, Recorder recorder, Step step)
    {
        var exited = running.ContinueWith(
            done => Exit(done, recorder, step),
            CancellationToken.None,
            TaskContinuationOptions.ExecuteSynchronously,
            TaskScheduler.Default);

        // Exit returns the stage's own task, so the unwrapped one succeeds or fails just as that did.
        return exited.Unwrap();
    }

    private static Task Exit(Task done, Recorder recorder, Step step)
    {
        var thrown = done.IsCanceled ? recorder.CancellationOf(done) : done.Exception?.InnerException;
        recorder.Exit(step, thrown);
        return done;
    }
}
