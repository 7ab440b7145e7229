using System.Diagnostics;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.Hosting;

namespace Throughline.Inspector.Attaching;

/// <summary>
/// Adds the inspector to an app that does not mention it. A host announces that it is about to be built,
/// which is the last moment to add services. WebApplicationFactory gets in the same way.
/// </summary>
internal sealed class HostListener(IAttachment attachment)
    : IObserver<DiagnosticListener>, IObserver<KeyValuePair<string, object?>>
{
    private static bool _hasStarted;

    /// <summary>The tool's startup hook calls this by name, before the app's <c>Main</c>.</summary>
    public static void Start()
    {
        // The hook can be named twice: by the tool, and by the user.
        if (_hasStarted)
        {
            return;
        }

        _hasStarted = true;
        var tool = ToolLink.Find();
        if (tool is not null)
        {
            tool.StopWithTheTool();
            ChooseEnvironment();
        }

        IAttachment attachment = tool?.Command switch
        {
            ToolProtocol.Check => new CheckAttachment(tool),
            ToolProtocol.Request => new RequestAttachment(tool),
            _ => new RunAttachment(tool),
        };
        DiagnosticListener.AllListeners.Subscribe(new HostListener(attachment));
        OlderWebHost.Listen(attachment.AddToWebHost);
    }

    public void OnNext(DiagnosticListener value)
    {
        if (value.Name == "Microsoft.Extensions.Hosting")
        {
            value.Subscribe(this);
        }
    }

    public void OnNext(KeyValuePair<string, object?> value)
    {
        if (value is { Key: "HostBuilding", Value: IHostBuilder builder })
        {
            builder.ConfigureServices((_, services) => AddToHost(services));
        }
    }

    public void OnError(Exception error)
    {
    }

    public void OnCompleted()
    {
    }

    /// <summary>This runs inside the app, and so has the last word over its launch profile.</summary>
    private static void ChooseEnvironment()
    {
        string[] variables = ["ASPNETCORE_ENVIRONMENT", "DOTNET_ENVIRONMENT"];
        var asked = Environment.GetEnvironmentVariable(ToolProtocol.EnvironmentVariable);
        var isNamed = variables.Any(name => !string.IsNullOrEmpty(Environment.GetEnvironmentVariable(name)));
        if (asked is null && isNamed)
        {
            return;
        }

        foreach (var name in variables)
        {
            Environment.SetEnvironmentVariable(name, asked ?? Environments.Development);
        }
    }

    private void AddToHost(IServiceCollection services)
    {
        var isWebHost = services.Any(service => service.ServiceType == typeof(IWebHostEnvironment));
        if (isWebHost)
        {
            attachment.AddToWebHost(services);
        }
        else
        {
            attachment.AddToOtherHost(services);
        }
    }
}
