using System.Net.Sockets;
using System.Text;
using Microsoft.Extensions.Logging;

namespace WebApp.IntegrationTests.Pipeline;

/// <summary>A client that resets its connection halfway through a body has left. Nothing has failed.</summary>
public sealed class ConnectionResetTests(KestrelSite site) : IClassFixture<KestrelSite>
{
    [Theory]
    [InlineData("/api/articles", "application/json", "{\"title\":\"")]
    [InlineData("/api/token", "application/json", "{\"email\":\"")]
    [InlineData("/api/pictures", "multipart/form-data; boundary=b", "--b\r\n")]
    [InlineData("/en/account/login", "application/x-www-form-urlencoded", "Email=")]
    public async Task It_is_logged_with_no_error(string path, string contentType, string startOfBody)
    {
        var caller = await site.NewApiClientAsync();
        var earlierLines = site.Logs.Lines.Count;

        // Whether the server sees the reset before its reader does is a race, so this tries several times.
        const int Tries = 10;
        for (var attempt = 0; attempt < Tries; attempt++)
        {
            using var socket = new Socket(SocketType.Stream, ProtocolType.Tcp);
            await socket.ConnectAsync(site.Address.Host, site.Address.Port);
            await socket.SendAsync(Encoding.ASCII.GetBytes(
                $"POST {path} HTTP/1.1\r\nHost: localhost\r\n"
                + $"Authorization: {caller.Client.DefaultRequestHeaders.Authorization}\r\n"
                + $"Content-Type: {contentType}\r\nContent-Length: 10000\r\nExpect: 100-continue\r\n\r\n"));

            // The server answers "100 Continue" once the site has begun to read the body.
            await socket.ReceiveAsync(new byte[100]);
            await socket.SendAsync(Encoding.ASCII.GetBytes(startOfBody));
            socket.Close(timeout: 0);
        }

        IEnumerable<LogLine> NewLines() => site.Logs.Lines.Skip(earlierLines);
        await Eventually.TrueAsync(
            () => Task.FromResult(NewLines().Count(line => line.Message.Contains($"<-- POST {path}")) >= Tries),
            "each request in the log");
        Assert.DoesNotContain(NewLines(), line => line.Level >= LogLevel.Error || line.Message.Contains(" 500 in "));
    }
}
