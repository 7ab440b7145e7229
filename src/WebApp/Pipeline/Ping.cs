namespace WebApp.Pipeline;

/// <summary>The cheapest sign of life: no routing, no user, no database.</summary>
public static class Ping
{
    public const string Path = "/ping";

    public static Task AnswerAsync(HttpContext context)
    {
        context.Response.ContentType = "text/plain";
        context.Response.ContentLength = 4;
        return context.Response.WriteAsync("pong");
    }
}
