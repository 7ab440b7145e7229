using System.Diagnostics;
using System.IO.Compression;
using System.Net;
using System.Net.Sockets;

namespace WebApp.Benchmarks;

/// <summary>A contender's process on a loopback port. Its log goes to a file, as under a service manager.</summary>
public sealed class Server(Process process, string url, string log) : IAsyncDisposable
{
    public const string AcceptEncoding = "gzip, deflate, br, zstd";

    public static HttpClient Client { get; } = new(new SocketsHttpHandler { UseProxy = false, UseCookies = false, AllowAutoRedirect = false });

    public string Url => url;

    public double ResidentMegabytes => Megabytes("VmRSS:");

    public double PeakMegabytes => Megabytes("VmHWM:");

    /// <summary>The most that was resident at the end of a round. The peak can be higher, while the JIT compiler is at work.</summary>
    public double LoadedMegabytes { get; private set; }

    /// <summary>Returns as soon as the port accepts a connection.</summary>
    public static async Task<Server> StartAsync(string directory, Func<string, string[]> command)
    {
        int port;
        using (var listener = new TcpListener(IPAddress.Loopback, 0))
        {
            listener.Start();
            port = ((IPEndPoint)listener.LocalEndpoint).Port;
        }

        var (url, log) = ($"http://127.0.0.1:{port}", Path.Combine(Path.GetTempPath(), $"throughline-benchmark-{port}.log"));
        var process = Process.Start(new ProcessStartInfo("sh", ["-c", "exec \"$@\" >\"$0\" 2>&1", log, .. command(url)]) { WorkingDirectory = directory })!;
        while (!process.HasExited)
        {
            try
            {
                using var probe = new TcpClient();
                await probe.ConnectAsync(IPAddress.Loopback, port);
                return new Server(process, url, log);
            }
            catch (SocketException)
            {
                await Task.Delay(10);
            }
        }

        throw new InvalidOperationException($"A contender did not start:\n{await File.ReadAllTextAsync(log)}");
    }

    public static async Task<string> ReadAsync(HttpResponseMessage response)
    {
        var body = await response.Content.ReadAsStreamAsync();
        using var reader = new StreamReader(response.Content.Headers.ContentEncoding.Contains("br") ? new BrotliStream(body, CompressionMode.Decompress) : body);
        return await reader.ReadToEndAsync();
    }

    public Task<HttpResponseMessage> GetAsync(string path, string? cookie = null, string acceptEncoding = AcceptEncoding)
    {
        var request = new HttpRequestMessage(HttpMethod.Get, url + path);
        request.Headers.TryAddWithoutValidation("Accept-Encoding", acceptEncoding);
        if (cookie is not null)
        {
            request.Headers.Add("Cookie", cookie);
        }

        return Client.SendAsync(request);
    }

    public void NoteMemory() => LoadedMegabytes = Math.Max(LoadedMegabytes, ResidentMegabytes);

    public async ValueTask DisposeAsync()
    {
        process.Kill(entireProcessTree: true);
        await process.WaitForExitAsync();
        process.Dispose();
        File.Delete(log);
    }

    private double Megabytes(string field) =>
        double.Parse(File.ReadLines($"/proc/{process.Id}/status").First(line => line.StartsWith(field, StringComparison.Ordinal))[field.Length..^2]) / 1024;
}
