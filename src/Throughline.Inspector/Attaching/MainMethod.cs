using System.Diagnostics;
using System.Reflection;
using Microsoft.Extensions.Hosting;
using Throughline.Inspector.Source;

namespace Throughline.Inspector.Attaching;

/// <summary>Tells whether the host that is starting on this thread is the last thing that the app starts.</summary>
internal static class MainMethod
{
    private static readonly Type[] HostTypes =
    [
        typeof(WebApplication), typeof(IHost), typeof(HostingAbstractionsHostExtensions),
        typeof(HostingHostBuilderExtensions),
    ];

    /// <returns>False where the code does not show it, as with <c>Task.WhenAll</c> of two hosts.</returns>
    public static bool WaitsForThisHost()
    {
        var main = Find();
        var stack = new StackTrace().GetFrames().Select(frame => frame.GetMethod()).OfType<MethodBase>().ToList();
        if (main is null || !stack.Contains(main))
        {
            return false;
        }

        if (stack.Exists(method => IsHostCall(method, "Run")))
        {
            return true;
        }

        var calledByMain = stack[stack.IndexOf(main) - 1];
        if (IsRunAsync(calledByMain))
        {
            return AwaitsEveryRun(main);
        }

        var waitsForShutdown = CallsIn(main).Any(call => IsHostCall(call, "WaitForShutdown", "WaitForShutdownAsync"));
        // WebApplication.StartAsync only passes the call on, and so may leave no frame of its own.
        var isStartedByMain = IsStart(calledByMain) || calledByMain.DeclaringType == typeof(CheckedHost);
        return isStartedByMain && waitsForShutdown && StartsOneHost(main.Module.Assembly);
    }

    private static MethodBase? Find()
    {
        // For an async Main, the compiler writes an entry point whose first call is to it.
        var entryPoint = Assembly.GetEntryAssembly()?.EntryPoint;
        if (entryPoint?.Name == "<Main>" && CallsIn(entryPoint).FirstOrDefault() is { } asyncMain)
        {
            return IlReader.BodyOf(asyncMain);
        }

        return entryPoint;
    }

    private static bool AwaitsEveryRun(MethodBase main)
    {
        var calls = CallsIn(main).ToList();
        return Enumerable.Range(0, calls.Count)
            .Where(index => IsRunAsync(calls[index]))
            .All(index => calls.ElementAtOrDefault(index + 1)?.Name is "GetAwaiter" or "ConfigureAwait" or "Wait");
    }

    private static bool StartsOneHost(Assembly app)
    {
        try
        {
            var methods = app.GetTypes().SelectMany(type => type.GetMethods(Closures.Declared | BindingFlags.Static));
            return methods.SelectMany(CallsIn).Count(IsStart) == 1;
        }
        catch (Exception failure) when (failure is ReflectionTypeLoadException or TypeLoadException or IOException)
        {
            return false;
        }
    }

    private static IEnumerable<MethodBase> CallsIn(MethodBase method) =>
        IlReader.Read(method).Select(instruction => instruction.Member).OfType<MethodBase>();

    private static bool IsRunAsync(MethodBase method) => IsHostCall(method, "RunAsync", "RunConsoleAsync");

    private static bool IsStart(MethodBase method) =>
        IsRunAsync(method) || IsHostCall(method, "Run", "Start", "StartAsync");

    private static bool IsHostCall(MethodBase method, params string[] names)
    {
        var type = method.DeclaringType;
        var isOlderWebHost = type.IsFramework() && type?.Name is "IWebHost" or "WebHostExtensions";
        return names.Contains(method.Name) && (HostTypes.Contains(type) || isOlderWebHost);
    }
}
