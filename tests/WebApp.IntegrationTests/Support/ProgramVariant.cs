using System.Reflection;
using Microsoft.AspNetCore.Mvc.Testing;
using Microsoft.Extensions.Hosting;

namespace WebApp.IntegrationTests.Support;

/// <summary>
/// A compiled copy of Program.cs. While it is current, each new <see cref="Site"/> runs it instead of the original.
/// </summary>
public sealed class ProgramVariant(Assembly assembly)
{
    public static AsyncLocal<ProgramVariant?> Current { get; } = new();

    /// <summary>Uses reflection, because the factory has no public way to be given another entry point.</summary>
    public void RunInsteadOfProgram(IHostBuilder deferred)
    {
        var builder = deferred.GetType();
        var configure = builder.GetMethod("ConfigureHostBuilder")!.CreateDelegate<Action<object>>(deferred);
        var completed = builder.GetMethod("EntryPointCompleted")!.CreateDelegate<Action<Exception?>>(deferred);

        var testing = typeof(WebApplicationFactory<>).Assembly;
        var resolver = testing.GetType("Microsoft.Extensions.Hosting.HostFactoryResolver", throwOnError: true)!;
        var factory = resolver.GetMethod("ResolveHostFactory")!
            .Invoke(null, [assembly, null, false, configure, completed]);
        builder.GetMethod("SetHostFactory")!.Invoke(deferred, [factory]);
    }
}
