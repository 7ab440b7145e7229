using WebApp.Benchmarks.Data;

namespace WebApp.Benchmarks;

/// <summary>The servers that do no work of their own, but send the bytes and headers that the site gave.</summary>
public static class Replay
{
    /// <summary>Bare Kestrel, replaying what the site answered.</summary>
    public static async Task<Server> StartBareAsync(this Bench bench, Server site)
    {
        // The second answer is the cache hit.
        await site.ExpectAsync(Content.ArticlePath, Content.ArticleTitle);
        using var response = await site.GetAsync(Content.ArticlePath);
        var headers = response.Headers.NonValidated
            .Concat(response.Content.Headers.NonValidated)
            .Where(header => header.Key is not ("Age" or "Date" or "Content-Length" or "Transfer-Encoding"))
            .Select(header => $"{header.Key}: {header.Value}");
        await File.WriteAllLinesAsync(bench["page.headers"], headers);
        await File.WriteAllBytesAsync(bench["page.body"], await response.Content.ReadAsByteArrayAsync());

        string[] settings = [$"--Replay={bench["page"]}", $"--Database={bench["thousand/site.db"]}"];
        return await Server.StartAsync(
            bench["bare"], url => ["dotnet", "BareKestrel.dll", $"--urls={url}", .. settings]);
    }

    /// <summary>The framework's middleware alone, with the response that bare Kestrel replays in its cache.</summary>
    public static async Task<Server> StartStockMiddlewareAsync(this Bench bench)
    {
        await bench.PublishIfMissingAsync("middleware", "benchmarks/StockMiddleware");

        // The site's own file of runtime settings, so that both have the same garbage collector.
        string[] dotnet = ["dotnet", "exec", "--runtimeconfig", bench["site/WebApp.runtimeconfig.json"]];
        return await Server.StartAsync(
            bench["middleware"],
            url => [.. dotnet, "StockMiddleware.dll", $"--urls={url}", $"--Replay={bench["page"]}"]);
    }

    /// <summary>Throws unless both answer with the same bytes, and with headers of the same names.</summary>
    public static async Task RequireSameAnswerAsync(Server site, Server copy)
    {
        // The first answer fills the copy's cache.
        await copy.ExpectAsync(Content.ArticlePath, Content.ArticleTitle);
        using var original = await site.GetAsync(Content.ArticlePath);
        using var replayed = await copy.GetAsync(Content.ArticlePath);
        var originalBody = await original.Content.ReadAsByteArrayAsync();
        var replayedBody = await replayed.Content.ReadAsByteArrayAsync();

        if (!originalBody.SequenceEqual(replayedBody) || !HeaderNames(original).SetEquals(HeaderNames(replayed)))
        {
            throw new InvalidOperationException($"These answers should be the same:\n{original}\n{replayed}");
        }

        static HashSet<string> HeaderNames(HttpResponseMessage response) =>
            [.. response.Headers.Concat(response.Content.Headers).Select(header => header.Key)];
    }

    /// <summary>nginx, serving the file that bare Kestrel replays, with the same headers.</summary>
    public static Task<Server> StartNginxAsync(this Bench bench) => Server.StartAsync(bench[""], url =>
    {
        var headers = File.ReadLines(bench["page.headers"])
            .Select(line => line.Split(": ", 2))
            .Where(header => header[0] != "Content-Type")
            .Select(header => $"add_header {header[0]} \"{header[1].Replace("\"", "\\\"")}\";");
        File.WriteAllText(bench["nginx.conf"], $$"""
            daemon off;
            worker_processes auto;
            pid nginx.pid;
            error_log stderr;
            events {}
            http {
                access_log off;
                keepalive_requests 1000000;
                open_file_cache max=10;
                default_type "text/html; charset=utf-8";
                client_body_temp_path tmp;
                proxy_temp_path tmp;
                fastcgi_temp_path tmp;
                uwsgi_temp_path tmp;
                scgi_temp_path tmp;
                server {
                    listen {{new Uri(url).Authority}};
                    root {{bench[""]}};
                    try_files /page.body =404;
                    {{string.Join(' ', headers)}}
                }
            }
            """);

        var nginx = File.Exists("/usr/sbin/nginx") ? "/usr/sbin/nginx" : "nginx";
        return [nginx, "-p", bench[""], "-e", "stderr", "-c", bench["nginx.conf"]];
    });
}
