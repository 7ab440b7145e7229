namespace WebApp.Benchmarks;

/// <summary>The published contenders and their data, in a folder outside the checkout so that none of its build settings reach the stock template.</summary>
public sealed class Bench(bool quick)
{
    public static string Repository { get; } = FindRoot(new DirectoryInfo(AppContext.BaseDirectory));

    public int Rounds => quick ? 3 : 5;

    public static int Seconds => 2;

    public string this[string name] => Path.Combine(Path.GetTempPath(), "throughline-benchmarks", name);

    public static async Task<Bench> PrepareAsync(bool quick, bool reuse)
    {
        var bench = new Bench(quick);
        if (!reuse && Directory.Exists(bench[""]))
        {
            Directory.Delete(bench[""], recursive: true);
        }

        Console.WriteLine($"Publishing into {bench[""]}");
        await Shell.RunAsync("dotnet", "publish", Path.Combine(Repository, "src", "WebApp"), "--output", bench["site"], "--artifacts-path", bench["build"]);
        if (!Directory.Exists(bench["stock"]))
        {
            await Shell.RunAsync("dotnet", "publish", Path.Combine(Repository, "benchmarks", "BareKestrel"), "--output", bench["bare"], "--artifacts-path", bench["build"]);
            await Content.SeedAsync(bench, "thousand", articles: 1000, users: 100, allFullSize: true);
            await StockTemplate.PublishAsync(bench);
        }

        return bench;
    }

    /// <summary>The site in Production, with no setting changed but those given.</summary>
    public Task<Server> StartSiteAsync(string data, params string[] settings) =>
        Server.StartAsync(this["site"], url => ["dotnet", "WebApp.dll", $"--urls={url}", $"--Data:Directory={this[data]}", .. settings]);

    public Task<Server> StartStockAsync() => Server.StartAsync(this["stock"], url =>
        ["dotnet", "Stock.dll", $"--urls={url}", "--Logging:LogLevel:Microsoft.EntityFrameworkCore=Warning"]);

    /// <summary>Bare Kestrel, replaying what the site answered.</summary>
    public async Task<Server> StartBareAsync(Server site)
    {
        using var response = await site.GetAsync(Content.ArticlePath);
        await File.WriteAllBytesAsync(this["page.body"], await response.Content.ReadAsByteArrayAsync());
        await File.WriteAllLinesAsync(this["page.headers"], response.Headers.NonValidated.Concat(response.Content.Headers.NonValidated)
            .Where(header => header.Key is not ("Date" or "Content-Length" or "Transfer-Encoding")).Select(header => $"{header.Key}: {header.Value}"));
        return await Server.StartAsync(this["bare"], url =>
            ["dotnet", "BareKestrel.dll", $"--urls={url}", $"--Replay={this["page"]}", $"--Database={this["thousand/site.db"]}"]);
    }

    /// <summary>nginx, serving the file that bare Kestrel replays, with the same headers.</summary>
    public Task<Server> StartNginxAsync() => Server.StartAsync(this[""], url =>
    {
        var headers = File.ReadLines(this["page.headers"]).Select(line => line.Split(": ", 2)).Where(header => header[0] != "Content-Type");
        File.WriteAllText(this["nginx.conf"], $$"""
            daemon off; worker_processes auto; pid nginx.pid; error_log stderr;
            events {}
            http {
                access_log off; keepalive_requests 1000000; open_file_cache max=10; default_type "text/html; charset=utf-8";
                client_body_temp_path tmp; proxy_temp_path tmp; fastcgi_temp_path tmp; uwsgi_temp_path tmp; scgi_temp_path tmp;
                server {
                    listen {{new Uri(url).Authority}};
                    root {{this[""]}};
                    try_files /page.body =404;
                    {{string.Join(' ', headers.Select(header => $"add_header {header[0]} \"{header[1]}\";"))}}
                }
            }
            """);
        return [File.Exists("/usr/sbin/nginx") ? "/usr/sbin/nginx" : "nginx", "-p", this[""], "-e", "stderr", "-c", this["nginx.conf"]];
    });

    private static string FindRoot(DirectoryInfo folder) => folder.EnumerateFiles("*.sln").Any() ? folder.FullName : FindRoot(folder.Parent!);
}
