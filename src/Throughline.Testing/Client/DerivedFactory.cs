using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Mvc.Testing;
#if NET10_0_OR_GREATER
using Microsoft.AspNetCore.Server.Kestrel.Core;
#endif

namespace Throughline.Testing.Client;

/// <summary>
/// <c>WithWebHostBuilder</c>, with two things that it lacks: a way to change each client, and Kestrel.
/// The framework's own derived factory forgets <c>UseKestrel</c>, and leaves its port and address to its parent.
/// </summary>
internal static class DerivedFactory<TEntryPoint>
    where TEntryPoint : class
{
    public static WebApplicationFactory<TEntryPoint> Create(
        WebApplicationFactory<TEntryPoint> parent,
        Action<IWebHostBuilder> configureHost,
        Action<HttpClient> configureClient)
    {
        WebApplicationFactory<TEntryPoint>? derived = null;
        derived = parent.WithWebHostBuilder(builder =>
        {
            configureHost(builder);
            ListenOnChosenPort(derived!, builder);
        });

        var field = PrivateFields.Find(derived.GetType(), "_configureClient");
        var parentsSetup = (Action<HttpClient>)field.GetValue(derived)!;
        field.SetValue(derived, (HttpClient client) =>
        {
            RunParentsSetup(parentsSetup, derived, client);
            configureClient(client);
        });

        InheritKestrel(parent, derived);
        return derived;
    }

#if NET10_0_OR_GREATER
    private static void InheritKestrel(
        WebApplicationFactory<TEntryPoint> parent, WebApplicationFactory<TEntryPoint> derived)
    {
        if (!UsesKestrel(parent))
        {
            return;
        }

        derived.UseKestrel();
        if (Read(parent, "_configureKestrelOptions") is Action<KestrelServerOptions> configure)
        {
            derived.UseKestrel(configure);
        }

        if (Read(parent, "_kestrelPort") is int port)
        {
            derived.UseKestrel(port);
        }

        // A parent that has started would pass on its own address.
        derived.ClientOptions.BaseAddress = new WebApplicationFactoryClientOptions().BaseAddress;
    }

    private static void ListenOnChosenPort(WebApplicationFactory<TEntryPoint> derived, IWebHostBuilder builder)
    {
        if (Read(derived, "_kestrelPort") is int port)
        {
            builder.UseUrls($"http://127.0.0.1:{port}").PreferHostingUrls(true);
        }
    }

    private static void RunParentsSetup(
        Action<HttpClient> setup, WebApplicationFactory<TEntryPoint> derived, HttpClient client)
    {
        // On Kestrel, the parent's ConfigureClient throws unless the parent has started. So a copy runs it.
        if (setup.Target is WebApplicationFactory<TEntryPoint> parent && UsesKestrel(parent))
        {
            setup = setup.Method.CreateDelegate<Action<HttpClient>>(CopyWithoutKestrel(parent));
        }

        setup(client);
        if (Read(derived, "_webHostAddress") is Uri address)
        {
            client.BaseAddress = address;
        }
    }

    private static object CopyWithoutKestrel(WebApplicationFactory<TEntryPoint> factory)
    {
        var copy = typeof(object).GetMethod(nameof(MemberwiseClone), PrivateFields.Private)!.Invoke(factory, null)!;
        PrivateFields.Find(typeof(WebApplicationFactory<TEntryPoint>), "_useKestrel").SetValue(copy, false);

        // The copy shares what the factory owns, and must not clean it up.
#pragma warning disable CA1816
        GC.SuppressFinalize(copy);
#pragma warning restore CA1816
        return copy;
    }

    private static bool UsesKestrel(WebApplicationFactory<TEntryPoint> factory) => Read(factory, "_useKestrel") is true;

    private static object? Read(WebApplicationFactory<TEntryPoint> factory, string field) =>
        PrivateFields.Find(typeof(WebApplicationFactory<TEntryPoint>), field).GetValue(factory);
#else
    // Before .NET 10, a factory knows nothing of Kestrel.
    private static void InheritKestrel(object parent, object derived)
    {
    }

    private static void ListenOnChosenPort(object derived, IWebHostBuilder builder)
    {
    }

    private static void RunParentsSetup(Action<HttpClient> setup, object derived, HttpClient client) => setup(client);
#endif
}
