using Grpc.Core;
using Grpc.Net.Client;
using WebApp.Api.Rpc;
using ArticlesClient = WebApp.Api.Rpc.Articles.ArticlesClient;

namespace WebApp.IntegrationTests.Api;

/// <summary>A real client against real Kestrel, because gRPC depends on HTTP/2 and its trailers.</summary>
public sealed class GrpcTests
{
    [Theory]
    [Trait("Speed", "Slow")]
    [InlineData(false, "Development")] // where the inspector is watching
    [InlineData(true, "Production")]
    public async Task Articles_can_be_fetched_and_streamed_with_or_without_a_certificate(
        bool certificate,
        string environment)
    {
        await using var writing = new Site();
        var api = await writing.NewApiClientAsync();
        for (var number = 1; number <= 51; number++)
        {
            await api.CreateArticleAsync($"Number {number}");
        }

        var draftInput = new { title = "Draft", body = "b", tags = new[] { "scripted" }, draft = true };
        await api.SendJsonAsync(HttpMethod.Post, "/api/articles", draftInput);
        using var tls = new TestCertificate();
        string[] withCertificate =
        [
            "--urls=https://127.0.0.1:0",
            $"--Kestrel:Certificates:Default:Path={tls.PemFile}",
            $"--Kestrel:Certificates:Default:KeyPath={tls.KeyFile}",
        ];
        string[] withoutCertificate = ["--Kestrel:EndpointDefaults:Protocols=Http2"];
        var listening = certificate ? withCertificate : withoutCertificate;
        await using var server = new ServerProcess(
            SiteCommands.Assembly,
            [$"--environment={environment}", .. writing.Arguments, .. listening]);
        using var channel = GrpcChannel.ForAddress(
            await server.AddressAsync(),
            new() { HttpHandler = tls.TrustingHandler() });
        var client = new ArticlesClient(channel);

        var one = await client.GetArticleAsync(new GetArticleRequest { Slug = "number-7" });
        var all = await client.StreamArticles(new StreamArticlesRequest { Tag = "scripted" })
            .ResponseStream.ReadAllAsync().ToListAsync();
        var draft = await Assert.ThrowsAsync<RpcException>(
            async () => await client.GetArticleAsync(new GetArticleRequest { Slug = "draft" }));
        var nul = await Assert.ThrowsAsync<RpcException>(
            async () => await client.GetArticleAsync(new GetArticleRequest { Slug = "a\0" }));

        Assert.Equal(("Number 7", "<p>Some <em>text</em>.</p>\n"), (one.Title, one.Html));
        Assert.Equal(
            Enumerable.Range(1, 51).Reverse().Select(number => $"Number {number}"),
            all.Select(article => article.Title));
        Assert.Equal((StatusCode.NotFound, StatusCode.InvalidArgument), (draft.StatusCode, nul.StatusCode));
        Assert.StartsWith("slug holds a control character", nul.Status.Detail);

        await writing.ExecuteSqlAsync("""UPDATE "AspNetUsers" SET "IsSuspended" = TRUE""");
        var hidden = await Assert.ThrowsAsync<RpcException>(
            async () => await client.GetArticleAsync(new GetArticleRequest { Slug = "number-7" }));
        Assert.Equal(StatusCode.NotFound, hidden.StatusCode);
        var remaining = client.StreamArticles(new StreamArticlesRequest());
        Assert.Empty(await remaining.ResponseStream.ReadAllAsync().ToListAsync());
    }

    [Theory]
    [InlineData("RateLimits:Enabled", StatusCode.ResourceExhausted, "Too many requests.")]
    [InlineData("Maintenance:Enabled", StatusCode.Unavailable, "The site is down")]
    public async Task A_call_that_middleware_refuses_gets_a_grpc_status(string setting, StatusCode code, string cause)
    {
        await using var site = new Site { [setting] = "true", ["RateLimits:Api"] = "1" };
        using var channel = GrpcChannel.ForAddress(
            "http://localhost",
            new() { HttpHandler = site.Server.CreateHandler() });
        var client = new ArticlesClient(channel);
        async Task CallAsync() => await client.GetArticleAsync(new GetArticleRequest { Slug = "missing" });

        await Assert.ThrowsAsync<RpcException>(CallAsync);
        var refused = await Assert.ThrowsAsync<RpcException>(CallAsync);

        Assert.Equal(code, refused.StatusCode);
        Assert.StartsWith(cause, refused.Status.Detail);
    }
}
