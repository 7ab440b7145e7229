using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Filters;
using Microsoft.Extensions.DependencyInjection;

namespace WebApp.IntegrationTests.Accounts;

/// <summary>An action that allows a double click ignores a hang-up. The code around it must still see one.</summary>
public sealed class DoubleClickHangUpTests
{
    [Fact]
    public async Task The_request_can_be_cancelled_again_once_the_action_is_done()
    {
        await using var site = new WatchedSite();
        var user = await site.NewAuthorAsync();

        await user.SubmitAsync("/en/account/password", form: "form[action$=everywhere]");

        var (before, after) = await site.Filter.Tokens.Task;
        Assert.True(before.CanBeCanceled);
        Assert.Equal(before, after);
    }

    private sealed class WatchedSite : Site
    {
        public TokenWatcher Filter { get; } = new();

        protected override void ConfigureWebHost(IWebHostBuilder builder)
        {
            base.ConfigureWebHost(builder);
            builder.ConfigureServices(services => services.Configure<MvcOptions>(mvc => mvc.Filters.Add(Filter)));
        }
    }

    // A global filter runs around those of the action.
    private sealed class TokenWatcher : IAsyncResourceFilter
    {
        public TaskCompletionSource<(CancellationToken Before, CancellationToken After)> Tokens { get; } =
            new(TaskCreationOptions.RunContinuationsAsynchronously);

        public async Task OnResourceExecutionAsync(ResourceExecutingContext context, ResourceExecutionDelegate next)
        {
            var http = context.HttpContext;
            var before = http.RequestAborted;
            await next();

            var isLogout = http.Request.Path.Value!.EndsWith("everywhere", StringComparison.Ordinal);
            if (isLogout && HttpMethods.IsPost(http.Request.Method))
            {
                Tokens.SetResult((before, http.RequestAborted));
            }
        }
    }
}
