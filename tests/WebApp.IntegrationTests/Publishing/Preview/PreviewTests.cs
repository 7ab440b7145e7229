using System.Net.WebSockets;
using System.Text;
using System.Text.Json.Nodes;
using WebApp.Preview;

namespace WebApp.IntegrationTests.Preview;

public sealed class PreviewTests(KestrelSite site) : IClassFixture<KestrelSite>
{
    private const string Markdown = "# Año\n\n[x](javascript:y) <b>bold</b>\n\n```js\nlet a = 1;\n```";

    [Fact]
    public async Task The_socket_previews_exactly_what_saving_stores()
    {
        var author = await site.NewAuthorAsync();
        var saved = await author.GetAsync($"/api/articles/{(await author.WriteAsync(body: Markdown)).Slug}");
        using var socket = await ConnectAsync(author);

        Assert.Equal((string?)saved.Json["html"], (string?)(await AskAsync(socket, Markdown))!["html"]);
        Assert.Contains("niveles", (string?)(await AskAsync(socket, new string('>', 50_000)))!["error"]);
    }

    [Fact]
    public async Task A_visitor_or_another_sites_page_cannot_connect()
    {
        var visitor = await Assert.ThrowsAsync<WebSocketException>(() => ConnectAsync(site.NewVisitor()));
        var foreign = await Assert.ThrowsAsync<WebSocketException>(
            async () => await ConnectAsync(await site.NewAuthorAsync(), "http://example.test"));

        Assert.Contains("401", visitor.Message);
        Assert.Contains("403", foreign.Message);
    }

    [Fact]
    public async Task A_user_can_hold_only_a_few_sockets_and_closing_one_makes_room()
    {
        var author = await site.NewAuthorAsync();
        var connecting = Enumerable.Range(0, PreviewSocket.MaxSocketsPerUser).Select(_ => ConnectAsync(author));
        var sockets = await Task.WhenAll(connecting);

        var refused = await Assert.ThrowsAsync<WebSocketException>(() => ConnectAsync(author));
        using var someoneElses = await ConnectAsync(await site.NewAuthorAsync());
        Assert.Contains("429", refused.Message);

        Array.ForEach(sockets, socket => socket.Dispose());
        await Eventually.TrueAsync(async () =>
            await Record.ExceptionAsync(async () => (await ConnectAsync(author)).Dispose()) is null,
            "room for a socket");
    }

    [Fact]
    public async Task A_message_past_the_size_limit_closes_the_socket()
    {
        using var socket = await ConnectAsync(await site.NewAuthorAsync());

        Assert.Null(await AskAsync(socket, new string('a', PreviewSocket.MaxMessageBytes + 1)));
        Assert.Equal(WebSocketCloseStatus.MessageTooBig, socket.CloseStatus);
    }

    [Fact]
    public async Task A_flood_of_messages_closes_the_socket()
    {
        using var socket = await ConnectAsync(await site.NewAuthorAsync());

        var answered = 0;
        while (answered < 500 && await AskAsync(socket, "a") is not null)
        {
            answered++;
        }

        Assert.InRange(answered, 20, 499);
        Assert.Equal(WebSocketCloseStatus.PolicyViolation, socket.CloseStatus);
    }

    [Fact]
    public async Task Without_a_socket_the_editors_form_can_be_posted_with_its_token()
    {
        var author = await site.NewAuthorAsync();
        var editor = await author.GetAsync("/en/write");
        editor.Find("main form").SetAttribute("action", "/en/preview");

        var previewed = await author.PostAsync(editor, new { Body = "*a*" });
        var forged = await author.PostAsync(editor, new { Body = "*a*", __RequestVerificationToken = "" });

        Assert.Equal("<p><em>a</em></p>\n", (string?)previewed.Json["html"]);
        Assert.Equal(HttpStatusCode.BadRequest, forged.Status);
        var refused = await author.PostAsync(editor, new { Body = "a\fb" });
        Assert.Contains("control character", (string?)refused.Json["error"]);
    }

    private static async Task<JsonNode?> AskAsync(WebSocket socket, string markdown)
    {
        var bytes = Encoding.UTF8.GetBytes(markdown);
        await socket.SendAsync(bytes, WebSocketMessageType.Text, endOfMessage: true, default);
        var buffer = new byte[4096];
        var reply = await socket.ReceiveAsync(buffer, default);
        return reply.MessageType == WebSocketMessageType.Close ? null : JsonNode.Parse(buffer.AsSpan(0, reply.Count));
    }

    private async Task<WebSocket> ConnectAsync(Visitor who, string? origin = null)
    {
        var socket = new ClientWebSocket { Options = { Cookies = who.Cookies, Proxy = null } };
        socket.Options.SetRequestHeader("Origin", origin ?? site.Address.GetLeftPart(UriPartial.Authority));
        await socket.ConnectAsync(new Uri($"ws://{site.Address.Authority}/es/preview"), default);
        return socket;
    }
}
