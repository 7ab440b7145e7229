using System.Diagnostics;
using System.IO.Compression;
using System.Net;
using System.Net.Sockets;
using System.Runtime.InteropServices;

namespace WebApp.Benchmarks;

/// <summary>A server's process on a loopback port. Its log goes to a file, as under a service manager.</summary>
public sealed class Server(Process process, int port, string log) : IAsyncDisposable
{
    public const string AcceptEncoding = "gzip, deflate, br, zstd";

    // Ctrl+C reaches the server by itself, but a signal that is sent to the benchmark alone does not.
    private readonly PosixSignalRegistration _onTermination =
        PosixSignalRegistration.Create(PosixSignal.SIGTERM, _ => process.Kill(entireProcessTree: true));

    public static HttpClient Client { get; } =
        new(new SocketsHttpHandler { UseProxy = false, UseCookies = false, AllowAutoRedirect = false });

    public int Port => port;

    public string Url => UrlOf(port);

    /// <summary>Whether it has been through a race, and so through a warm-up.</summary>
    public bool IsWarm { get; private set; }

    public double ResidentMegabytes => Megabytes("VmRSS:");

    /// <summary>Mostly assemblies. Instances share these pages, and the kernel can drop them.</summary>
    public double FileMegabytes => Megabytes("RssFile:");

    public double PeakMegabytes => Megabytes("VmHWM:");

    /// <summary>
    /// The most that was resident at the end of a round. The peak can be higher, while the JIT compiler is at work.
    /// </summary>
    public double LoadedMegabytes { get; private set; }

    /// <summary>Returns as soon as the port accepts a connection.</summary>
    /// <param name="command">The program and its arguments, given the URL to listen on.</param>
    public static async Task<Server> StartAsync(string directory, Func<string, string[]> command)
    {
        var port = FreePort();
        var log = Path.Combine(Path.GetTempPath(), $"throughline-benchmark-{port}.log");
        var start = Shell.Describe("sh", ["-c", "exec \"$@\" >\"$0\" 2>&1", log, .. command(UrlOf(port))]);
        start.WorkingDirectory = directory;

        var process = Process.Start(start)!;
        var server = new Server(process, port, log);
        while (!process.HasExited)
        {
            try
            {
                using var probe = new TcpClient();
                await probe.ConnectAsync(IPAddress.Loopback, port);
                return server;
            }
            catch (SocketException)
            {
                await Task.Delay(10);
            }
        }

        var output = await File.ReadAllTextAsync(log);
        await server.DisposeAsync();
        throw new InvalidOperationException($"A server did not start:\n{output}");
    }

    public static async Task<string> ReadAsync(HttpResponseMessage response)
    {
        var body = await response.Content.ReadAsStreamAsync();
        using var reader = new StreamReader(response.Content.Headers.ContentEncoding.FirstOrDefault() switch
        {
            "br" => new BrotliStream(body, CompressionMode.Decompress),
            "gzip" => new GZipStream(body, CompressionMode.Decompress),
            _ => body,
        });
        return await reader.ReadToEndAsync();
    }

    public Task<HttpResponseMessage> GetAsync(
        string path, string? cookie = null, string acceptEncoding = AcceptEncoding)
    {
        var request = new HttpRequestMessage(HttpMethod.Get, Url + path);
        request.Headers.TryAddWithoutValidation("Accept-Encoding", acceptEncoding);
        if (cookie is not null)
        {
            request.Headers.Add("Cookie", cookie);
        }

        return Client.SendAsync(request);
    }

    /// <summary>Reads a whole page, and throws unless it holds the text.</summary>
    public async Task ExpectAsync(string path, string expected)
    {
        using var response = await GetAsync(path);
        var body = await ReadAsync(response);
        if (response.StatusCode != HttpStatusCode.OK || !body.Contains(expected))
        {
            throw new InvalidOperationException($"{path} should hold '{expected}':\n{response}\n{body}");
        }
    }

    public void NoteRound()
    {
        IsWarm = true;
        LoadedMegabytes = Math.Max(LoadedMegabytes, ResidentMegabytes);
    }

    public async ValueTask DisposeAsync()
    {
        _onTermination.Dispose();
        process.Kill(entireProcessTree: true);
        await process.WaitForExitAsync();
        process.Dispose();
        File.Delete(log);
    }

    private static string UrlOf(int port) => $"http://127.0.0.1:{port}";

    private static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }

    private double Megabytes(string field)
    {
        var status = File.ReadLines($"/proc/{process.Id}/status");
        var line = status.First(line => line.StartsWith(field, StringComparison.Ordinal));
        return double.Parse(line[field.Length..^"kB".Length]) / 1024;
    }
}
