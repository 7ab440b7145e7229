using System.Diagnostics;

namespace WebApp.IntegrationTests.Support;

public static class Eventually
{
    /// <summary>
    /// Waits for something that happens beside the response, such as a log line or a reload.
    /// The time limit only stops a hang.
    /// </summary>
    public static async Task TrueAsync(Func<Task<bool>> condition, string what)
    {
        var waited = Stopwatch.StartNew();
        while (!await condition())
        {
            Assert.True(waited.Elapsed.TotalSeconds < 60, $"Never happened: {what}");
            await Task.Delay(50);
        }
    }
}
