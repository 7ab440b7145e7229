using System.Net.Sockets;
using WebApp.Tests;

namespace Throughline.Rewrite.Tests.RealApache;

/// <summary>Debian's Apache on loopback, with one port for a virtual host's rules and one for .htaccess.</summary>
internal sealed class ApacheServer : IDisposable
{
    private const string Modules = "/usr/lib/apache2/modules";

    private readonly TempFolder _folder;
    private readonly ChildProcess _apache;

    public ApacheServer(string virtualHost, string htaccess)
    {
        var program = Needs.Program("apache2");
        if (!Directory.Exists(Modules))
        {
            Needs.Missing("Debian's apache2-bin is not installed.");
        }

        _folder = new TempFolder();
        _folder.Write("empty/readme", "");
        _folder.Write("www/.htaccess", htaccess);
        var configuration = _folder.Write("httpd.conf", $"""
            ServerRoot "{_folder.Path}"
            ServerName localhost:80
            DefaultRuntimeDir .
            PidFile httpd.pid
            ErrorLog error.log
            LoadModule mpm_prefork_module {Modules}/mod_mpm_prefork.so
            LoadModule authz_core_module {Modules}/mod_authz_core.so
            LoadModule alias_module {Modules}/mod_alias.so
            LoadModule rewrite_module {Modules}/mod_rewrite.so
            User nobody
            Group nogroup
            Listen 127.0.0.1:{VirtualHostPort}
            Listen 127.0.0.1:{HtaccessPort}
            DocumentRoot "{_folder["www"]}"
            <Directory "{_folder["www"]}">
                AllowOverride All
            </Directory>
            <VirtualHost 127.0.0.1:{VirtualHostPort}>
                ServerName localhost:80
                DocumentRoot "{_folder["empty"]}"
                {virtualHost}
            </VirtualHost>
            """);

        // Started by root, Apache reads the folder as "nobody".
        var ownerOnly = UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute;
        if (!OperatingSystem.IsWindows())
        {
            File.SetUnixFileMode(_folder.Path, ownerOnly | UnixFileMode.OtherRead | UnixFileMode.OtherExecute);
        }

        // -X keeps it to one process, which stays in the foreground.
        _apache = new ChildProcess(ChildProcess.Describe(_folder.Path, program, ["-X", "-f", configuration]));
    }

    public int VirtualHostPort { get; } = Loopback.FreePort();

    public int HtaccessPort { get; } = Loopback.FreePort();

    public async Task WaitUntilListeningAsync()
    {
        while (!_apache.Process.HasExited)
        {
            try
            {
                using var client = new TcpClient();
                await client.ConnectAsync(IPAddress.Loopback, HtaccessPort);
                return;
            }
            catch (SocketException)
            {
                await Task.Delay(50);
            }
        }

        await _apache.ExitAsync();
        Assert.Fail($"Apache did not start. {_apache.Output}");
    }

    public void Dispose()
    {
        _apache.Dispose();
        _folder.Dispose();
    }
}
