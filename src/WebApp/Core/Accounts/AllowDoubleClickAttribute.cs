using System.Collections.Concurrent;
using System.Security.Cryptography;
using System.Text.Json;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Filters;
using Microsoft.Extensions.Primitives;

namespace WebApp.Accounts;

/// <summary>
/// For a form that works only once. On a double click, a browser drops the first answer and shows the second.
/// So a repeat gets the first answer again, with its cookies, and the action does not run.
/// </summary>
[AttributeUsage(AttributeTargets.Method)]
internal sealed class AllowDoubleClickAttribute : Attribute, IAsyncResourceFilter
{
    private static readonly ConcurrentDictionary<string, Task<Answer?>> Answers = new();

    /// <summary>How long a finished answer is kept, in this process's memory.</summary>
    public int Seconds { get; set; } = 30;

    public async Task OnResourceExecutionAsync(ResourceExecutingContext context, ResourceExecutionDelegate next)
    {
        var http = context.HttpContext;
        var key = await KeyOfAsync(http.Request);
        var ours = new TaskCompletionSource<Answer?>(TaskCreationOptions.RunContinuationsAsynchronously);
        var first = Answers.GetOrAdd(key, ours.Task);
        if (first != ours.Task && await first is Answer repeated)
        {
            http.Response.Headers.Append("Set-Cookie", repeated.Cookies);
            http.Response.Headers.CacheControl = "no-cache, no-store";
            context.Result = repeated.Result;
            return;
        }

        // The second click hangs up on this request, which must not stop halfway.
        var requestAborted = http.RequestAborted;
        http.RequestAborted = CancellationToken.None;
        try
        {
            ours.SetResult(AnswerOf(await next()));
        }
        finally
        {
            // Middleware above may wait for the hang-up, and would wait for ever on a token that cannot be cancelled.
            http.RequestAborted = requestAborted;
            ours.TrySetResult(null);
            _ = ForgetLaterAsync(key, ours.Task);
        }
    }

    // The CSRF token is part of the key, and has been checked by now. So no other browser can have this key.
    private static async Task<string> KeyOfAsync(HttpRequest request)
    {
        var fields = request.HasFormContentType ? await request.ReadFormAsync() : FormCollection.Empty;
        object[] parts = [request.Path.ToString(), request.Headers["RequestVerificationToken"], fields];
        return Convert.ToHexString(SHA256.HashData(JsonSerializer.SerializeToUtf8Bytes(parts)));
    }

    /// <summary>Null if the form had errors. It has used nothing up, so a repeat can run.</summary>
    private static Answer? AnswerOf(ResourceExecutedContext done)
    {
        var headers = done.HttpContext.Response.Headers;
        if (done.Result is ViewResult view && done.ModelState.IsValid)
        {
            var samePage = new ViewResult { ViewName = view.ViewName, ViewData = view.ViewData };
            return new Answer(samePage, headers.SetCookie);
        }

        var isRedirect = headers.Location.Count > 0;
        return isRedirect ? new Answer(new RedirectResult(headers.Location.ToString()), headers.SetCookie) : null;
    }

    private async Task ForgetLaterAsync(string key, Task<Answer?> answer)
    {
        await Task.Delay(await answer is null ? TimeSpan.Zero : TimeSpan.FromSeconds(Seconds));
        Answers.TryRemove(KeyValuePair.Create(key, answer));
    }

    private sealed record Answer(IActionResult Result, StringValues Cookies);
}
