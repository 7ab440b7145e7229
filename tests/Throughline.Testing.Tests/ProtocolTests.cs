using System.Net.WebSockets;
using System.Text;
using BakeryApp;
using Grpc.Core;
using Grpc.Net.Client;

namespace Throughline.Testing.Tests;

/// <summary>A client that writes stories still carries the calls that stay open in both directions.</summary>
public sealed class ProtocolTests : IDisposable
{
    private readonly Bakery _bakery = new();
    private readonly List<string> _stories = [];

    [Fact]
    public async Task A_WebSocket_opens_through_the_client_on_Kestrel()
    {
        _bakery.UseKestrel(port: 0);
        var client = CreateClient();
        var address = new UriBuilder(client.BaseAddress!) { Scheme = "ws", Path = "/bell" }.Uri;
        using var socket = new ClientWebSocket();

        await socket.ConnectAsync(address, client, CancellationToken.None);

        Assert.Equal("Ding", await ReceiveAsync(socket));
        Assert.Empty(_stories);
    }

    [Fact]
    public async Task A_WebSocket_opens_on_the_test_server()
    {
        var sockets = _bakery.WithPipelineTraces().Server.CreateWebSocketClient();

        using var socket = await sockets.ConnectAsync(new Uri("ws://localhost/bell"), CancellationToken.None);

        Assert.Equal("Ding", await ReceiveAsync(socket));
    }

    [Fact]
    public async Task A_gRPC_call_gets_each_answer_as_it_comes_and_then_its_status()
    {
        var options = new GrpcChannelOptions { HttpClient = CreateClient() };
        using var channel = GrpcChannel.ForAddress("http://localhost", options);
        using var call = channel.CreateCallInvoker().AsyncDuplexStreamingCall(Counter.OrderMethod, host: null, default);

        await call.RequestStream.WriteAsync("bun");
        Assert.True(await call.ResponseStream.MoveNext());
        Assert.Equal("One bun", call.ResponseStream.Current);

        await call.RequestStream.CompleteAsync();
        Assert.False(await call.ResponseStream.MoveNext());
        Assert.Equal(StatusCode.OK, call.GetStatus().StatusCode);
    }

    public void Dispose() => _bakery.Dispose();

    private static async Task<string> ReceiveAsync(WebSocket socket)
    {
        var buffer = new byte[100];
        var received = await socket.ReceiveAsync(buffer, CancellationToken.None);
        await socket.CloseOutputAsync(WebSocketCloseStatus.NormalClosure, null, CancellationToken.None);
        return Encoding.UTF8.GetString(buffer, 0, received.Count);
    }

    private HttpClient CreateClient() =>
        _bakery.WithPipelineTraces(options => options.Output = _stories.Add).CreateDefaultClient();
}
