using System.Reflection;
using Microsoft.AspNetCore.Mvc.Testing;
using Microsoft.Extensions.Hosting;

namespace WebApp.IntegrationTests.Support;

/// <summary>A compiled copy of Program.cs. While it is current, each new <see cref="Site"/> runs it instead of the original.</summary>
public sealed class ProgramVariant(Assembly assembly)
{
    public static AsyncLocal<ProgramVariant?> Current { get; } = new();

    /// <summary>The factory finds its entry point through a type argument, and has no public way to be given another.</summary>
    public void RunInsteadOfProgram(IHostBuilder deferred)
    {
        var builder = deferred.GetType();
        var factory = typeof(WebApplicationFactory<>).Assembly.GetType("Microsoft.Extensions.Hosting.HostFactoryResolver", throwOnError: true)!
            .GetMethod("ResolveHostFactory")!
            .Invoke(null,
            [
                assembly, null, false,
                builder.GetMethod("ConfigureHostBuilder")!.CreateDelegate<Action<object>>(deferred),
                builder.GetMethod("EntryPointCompleted")!.CreateDelegate<Action<Exception?>>(deferred),
            ]);
        builder.GetMethod("SetHostFactory")!.Invoke(deferred, [factory]);
    }
}
