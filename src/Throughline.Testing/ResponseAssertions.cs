using System.Diagnostics;
using System.Net;
using Throughline.Testing.Client;

namespace Throughline.Testing;

/// <summary>Reads a response's trace, and asserts on its status.</summary>
[StackTraceHidden]
public static class ResponseAssertions
{
    /// <summary>Gets the trace of the request that this response answers.</summary>
    /// <param name="response">A response from an app that traces.</param>
    /// <returns>The trace, once the app has finished the response.</returns>
    /// <exception cref="InvalidOperationException">The request was not traced, or is still running.</exception>
    public static Task<PipelineTrace> GetTraceAsync(this HttpResponseMessage response)
    {
        ArgumentNullException.ThrowIfNull(response);
        return ResponseTraces.ReadAsync(response);
    }

    /// <summary>Asserts the response's status. On any other, the failure tells the request's story.</summary>
    /// <param name="response">A response from an app that traces.</param>
    /// <param name="expected">The status that it should have.</param>
    /// <returns>A task to await. A test that does not await it cannot fail.</returns>
    public static Task ShouldHaveStatusAsync(this HttpResponseMessage response, HttpStatusCode expected)
    {
        ArgumentNullException.ThrowIfNull(response);
        return response.StatusCode == expected ? Task.CompletedTask : FailAsync(response, expected).Unwrap();
    }

    /// <summary>
    /// Returns a failed task and does not throw, so that the stack trace starts at the test.
    /// <c>[StackTraceHidden]</c> does not hide an async method.
    /// </summary>
    private static async Task<Task> FailAsync(HttpResponseMessage response, HttpStatusCode expected)
    {
        var failure = $"Expected the status {Describe(expected)}, but it was {Describe(response.StatusCode)}.";
        var story = await TellAsync(response).ConfigureAwait(false);
        return Task.FromException(new PipelineAssertionException(failure, story));
    }

    private static string Describe(HttpStatusCode status) =>
        Enum.IsDefined(status) ? $"{(int)status} {status}" : $"{(int)status}";

    private static async Task<string> TellAsync(HttpResponseMessage response)
    {
        try
        {
            await ResponseTraces.BufferAsync(response).ConfigureAwait(false);
            return (await ResponseTraces.ReadAsync(response).ConfigureAwait(false)).ToString();
        }
        catch (InvalidOperationException noTrace)
        {
            return noTrace.Message;
        }
    }
}
