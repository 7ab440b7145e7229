using System.Diagnostics;
using Throughline.Inspector.Tracing;

namespace Throughline.Inspector.Stages;

/// <summary>
/// Stands in front of one stage and tells the request's recorder when it is entered and left.
/// It is not an async method, which would add itself to every stack trace and fence off async-local values.
/// </summary>
[StackTraceHidden]
internal sealed class Probe(Stage stage, RequestDelegate inner)
{
    public Task InvokeAsync(HttpContext context)
    {
        if (context.Features.Get<Recorder>() is not { } recorder || recorder.Enter(stage) is not { } step)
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

        return running.IsCompleted ? Exit(running, recorder, step) : ExitLater(running, recorder, step);
    }

    private static Task ExitLater(Task running, Recorder recorder, Step step) => running
        .ContinueWith(done => Exit(done, recorder, step), CancellationToken.None, TaskContinuationOptions.ExecuteSynchronously, TaskScheduler.Default)
        .Unwrap();

    private static Task Exit(Task done, Recorder recorder, Step step)
    {
        recorder.Exit(step, done.IsCanceled ? recorder.Cancellation : done.Exception?.InnerException);
        return done;
    }
}
