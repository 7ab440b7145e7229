using System.Globalization;

namespace WebApp;

/// <summary>Checks the framework's own settings that it would accept, and then misread.</summary>
internal static class HostSettings
{
    private const StringSplitOptions Tidy = StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries;

    public static void Check(IConfiguration settings)
    {
        // Host filtering splits at semicolons alone, and compares each part with a name that has no port.
        var hosts = (settings["AllowedHosts"] ?? "").Split(';', StringSplitOptions.RemoveEmptyEntries);
        Require("AllowedHosts", hosts, IsHostPattern, "host names with ; between them, and no space or port");

        foreach (var key in new[] { "HTTPS_PORT", "ANCM_HTTPS_PORT" })
        {
            string[] port = string.IsNullOrEmpty(settings[key]) ? [] : [settings[key]!];
            Require(key, port, text => IsPort(text) && text != "0", "a port number such as 443");
        }

        foreach (var key in new[] { "HTTP_PORTS", "HTTPS_PORTS" })
        {
            Require(key, Split(settings[key]), IsPort, "port numbers with ; between them");
        }

        Require("Urls", Split(settings["Urls"]), IsAddress, "addresses such as http://localhost:5000");
    }

    private static void Require(string key, string[] values, Func<string, bool> isValid, string expected)
    {
        var wrong = values.FirstOrDefault(value => !isValid(value));
        if (wrong is not null)
        {
            throw new SetupException($"{key} holds '{wrong}', but it takes {expected}.");
        }
    }

    private static string[] Split(string? list) => (list ?? "").Split(';', Tidy);

    private static bool IsPort(string text) => ushort.TryParse(text, CultureInfo.InvariantCulture, out _);

    private static bool IsHostPattern(string host)
    {
        var name = host.StartsWith("*.", StringComparison.Ordinal) ? host[2..] : host;
        return host == "*" || Uri.CheckHostName(name) != UriHostNameType.Unknown;
    }

    // Kestrel takes a mistyped port for part of the name, and then listens on port 80 of every address.
    private static bool IsAddress(string url)
    {
        var isSocketOrPipe = url.Contains("://unix:", StringComparison.Ordinal)
            || url.Contains("://pipe:", StringComparison.Ordinal);
        var withoutWildcard = url.Replace('*', 'a').Replace('+', 'a');
        return isSocketOrPipe || Uri.TryCreate(withoutWildcard, UriKind.Absolute, out _);
    }
}
