using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using Microsoft.AspNetCore.Hosting;
using Throughline.Inspector.Attaching;

[assembly: HostingStartup(typeof(OlderWebHost))]

namespace Throughline.Inspector.Attaching;

/// <summary>
/// The way into the older <c>WebHostBuilder</c>. It announces nothing, but it runs the hosting startups that
/// an environment variable names. A process that the app starts inherits that variable, and logs an error
/// because it has no inspector to load. So the variable is set only for an app that mentions that builder.
/// </summary>
internal sealed class OlderWebHost : IHostingStartup
{
    private const string Variable = "ASPNETCORE_HOSTINGSTARTUPASSEMBLIES";

    private static string? _appsOwnValue;
    private static Action<IServiceCollection>? _addInspector;

    public static void Listen(Action<IServiceCollection> addInspector)
    {
        if (!Directory.EnumerateFiles(AppContext.BaseDirectory, "*.dll").Any(MentionsBuilder))
        {
            return;
        }

        _addInspector = addInspector;
        _appsOwnValue = Environment.GetEnvironmentVariable(Variable);
        var inspector = typeof(OlderWebHost).Assembly.GetName().Name;
        Environment.SetEnvironmentVariable(Variable, $"{inspector};{_appsOwnValue}");
    }

    public static void StopListening()
    {
        if (_addInspector is not null)
        {
            Environment.SetEnvironmentVariable(Variable, _appsOwnValue);
        }
    }

    public void Configure(IWebHostBuilder builder)
    {
        if (_addInspector is not null && builder.GetType().Name == "WebHostBuilder")
        {
            builder.ConfigureServices(_addInspector);
        }
    }

    private static bool MentionsBuilder(string path)
    {
        // A self-contained app has the framework in its folder.
        if (Path.GetFileName(path).StartsWith("Microsoft.AspNetCore.", StringComparison.Ordinal))
        {
            return false;
        }

        try
        {
            using var image = new PEReader(File.OpenRead(path));
            if (!image.HasMetadata)
            {
                return false;
            }

            var metadata = image.GetMetadataReader();
            return metadata.TypeReferences
                .Select(type => metadata.GetString(metadata.GetTypeReference(type).Name))
                .Any(name => name is "WebHost" or "WebHostBuilder");
        }
        catch (Exception failure) when (failure is BadImageFormatException or IOException)
        {
            return false;
        }
    }
}
