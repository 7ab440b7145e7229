using Microsoft.AspNetCore.Diagnostics;
using Microsoft.AspNetCore.Http;

namespace WebApp.IntegrationTests.Support;

/// <summary>Writes the exception behind a 500 to the test's output. The error page hides it.</summary>
internal sealed class ShowException : IExceptionHandler
{
    public ValueTask<bool> TryHandleAsync(HttpContext context, Exception exception, CancellationToken cancellationToken)
    {
        TestContext.Current.TestOutputHelper?.WriteLine(exception.ToString());
        return ValueTask.FromResult(false); // Not handled, so the error page still runs.
    }
}
