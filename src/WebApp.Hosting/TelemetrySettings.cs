namespace WebApp.Hosting;

/// <summary>Which signals the standard variables ask for. The SDK would pass over a wrong value and send to its default address.</summary>
internal sealed record TelemetrySettings(bool Traces, bool Metrics, bool Logs)
{
    private const string Otlp = "OTEL_EXPORTER_OTLP";

    /// <returns>Null when nothing is to be sent.</returns>
    public static TelemetrySettings? Read(IConfiguration settings)
    {
        if (settings.Choose("OTEL_SDK_DISABLED", "false", ["true", "false"]) == "true")
        {
            return null;
        }

        var signals = new TelemetrySettings(IsOn(settings, "TRACES"), IsOn(settings, "METRICS"), IsOn(settings, "LOGS"));
        return signals is (false, false, false) ? null : signals;
    }

    private static bool IsOn(IConfiguration settings, string signal)
    {
        string Narrowest(string name) => settings.Has($"{Otlp}_{signal}_{name}") ? $"{Otlp}_{signal}_{name}" : $"{Otlp}_{name}";

        var (exporter, endpoint) = ($"OTEL_{signal}_EXPORTER", Narrowest("ENDPOINT"));
        if (settings.Choose(exporter, settings.Has(endpoint) ? "otlp" : "none", ["otlp", "none"]) == "none")
        {
            return false;
        }

        settings.Require(endpoint, $"{exporter} is otlp");
        settings.Choose(Narrowest("PROTOCOL"), "grpc", ["grpc", "http/protobuf"]);
        return Uri.TryCreate(settings[endpoint], UriKind.Absolute, out var address) && address.Scheme is "http" or "https"
            ? true
            : throw Settings.Wrong(endpoint, "must be an absolute http or https URL, such as http://localhost:4317.");
    }
}
