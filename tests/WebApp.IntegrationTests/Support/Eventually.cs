namespace WebApp.IntegrationTests.Support;

public static class Eventually
{
    /// <summary>Waits for something that happens beside the response, such as a log line or a reload. The limit only stops a hang.</summary>
    public static async Task TrueAsync(Func<Task<bool>> condition, string what)
    {
        for (var waited = System.Diagnostics.Stopwatch.StartNew(); !await condition(); await Task.Delay(50))
        {
            Assert.True(waited.Elapsed.TotalSeconds < 60, $"Never happened: {what}");
        }
    }
}
