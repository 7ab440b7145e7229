using System.Diagnostics;
using Microsoft.AspNetCore.Mvc.Diagnostics;
using Microsoft.Extensions.DependencyInjection;

namespace WebApp.IntegrationTests.Pipeline;

/// <summary>A cache may let one request render for all who are waiting. They then share its cancellation too.</summary>
public sealed class HangUpTests
{
    [Theory]
    [InlineData("true", BeforeActionEventData.EventName)]
    [InlineData("false", BeforeViewComponentEventData.EventName)]
    public async Task A_visitor_who_hangs_up_does_not_fail_another_on_the_same_page(string caching, string heldAt)
    {
        await using var site = new Site { ["Caching:Enabled"] = caching };
        var author = await site.NewAuthorAsync();
        var article = (await author.WriteAsync()).Path.Replace("/en/", "/es/");
        var gate = new Gate(heldAt);
        using var subscription = site.Services.GetRequiredService<DiagnosticListener>().Subscribe(gate);
        using var hangUp = new CancellationTokenSource();

        var impatient = site.NewVisitor().Client.GetAsync(article, hangUp.Token);
        await gate.Reached.Task.WaitAsync(TimeSpan.FromMinutes(1));
        var patient = site.NewVisitor().GetAsync(article);

        // Nothing says when the second request has begun to wait for the first, so it is given a moment.
        await Task.WhenAny(patient, Task.Delay(500));
        await hangUp.CancelAsync();
        gate.Opened.SetResult();
        await Record.ExceptionAsync(() => impatient);

        Assert.Equal(HttpStatusCode.OK, (await patient).Status);
    }

    /// <summary>Holds the first request that raises the event.</summary>
    private sealed class Gate(string eventName) : IObserver<KeyValuePair<string, object?>>
    {
        public TaskCompletionSource Reached { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

        public TaskCompletionSource Opened { get; } = new();

        public void OnNext(KeyValuePair<string, object?> value)
        {
            if (value.Key == eventName && Reached.TrySetResult())
            {
                Opened.Task.Wait(TimeSpan.FromMinutes(1));
            }
        }

        public void OnCompleted()
        {
        }

        public void OnError(Exception error)
        {
        }
    }
}
