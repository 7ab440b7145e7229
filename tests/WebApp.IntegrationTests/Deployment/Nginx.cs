using WebApp.Tests;

namespace WebApp.IntegrationTests.Deployment;

/// <summary>
/// nginx with deploy/nginx.conf, its addresses and files filled in.
/// An X-Instance header picks an instance for one request.
/// </summary>
public sealed class Nginx : IAsyncDisposable
{
    private readonly TempFolder _folder = new();
    private readonly TestCertificate _certificate = new();
    private readonly int _port = Loopback.FreePort();
    private readonly ChildProcess _nginx;

    public Nginx(Uri first, Uri second)
    {
        var site = File.ReadAllText(Path.Combine(Repository.Root, "deploy", "nginx.conf"))
            .Replace("127.0.0.1:5001", first.Authority).Replace("127.0.0.1:5002", second.Authority)
            .Replace("listen 80", $"listen 127.0.0.1:{Loopback.FreePort()}")
            .Replace("listen 443", $"listen 127.0.0.1:{_port}")
            .Replace("/etc/throughline/tls/fullchain.pem", _certificate.PemFile)
            .Replace("/etc/throughline/tls/privkey.pem", _certificate.KeyFile)
            .Replace("/var/log/nginx", _folder.Path)
            .Replace("proxy_pass http://throughline", "proxy_pass http://$pool");
        var main = _folder.Write("nginx.conf", $$"""
            daemon off; master_process off; pid nginx.pid; error_log error.log;
            events {}
            http {
                access_log off;
                gzip on; # As in Debian's own nginx.conf.
                client_body_temp_path body; proxy_temp_path proxy; fastcgi_temp_path fastcgi;
                uwsgi_temp_path uwsgi; scgi_temp_path scgi;
                upstream first { server {{first.Authority}}; }
                upstream second { server {{second.Authority}}; }
                map $http_x_instance $pool { default throughline; first first; second second; }
                {{site}}
            }
            """);
        var start = Command.Describe(Needs.Program("nginx"), ["-p", _folder.Path, "-e", "stderr", "-c", main]);
        _nginx = new ChildProcess(start);
    }

    public string Logs => string.Concat(Directory.GetFiles(_folder.Path, "*.log").Select(File.ReadAllText));

    public async Task<Visitor> NewVisitorAsync()
    {
        var visitor = new Visitor(_certificate.TrustingHandler(), new Uri($"https://127.0.0.1:{_port}"));
        await Eventually.TrueAsync(
            async () => _nginx.Process.HasExited
                ? throw new InvalidOperationException(_nginx.Output)
                : await Record.ExceptionAsync(() => visitor.GetAsync("/ping")) is null,
            "nginx answers");
        return visitor;
    }

    public async ValueTask DisposeAsync()
    {
        await _nginx.DisposeAsync();
        _certificate.Dispose();
        _folder.Dispose();
    }
}
