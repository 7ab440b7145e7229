using System.Net.Sockets;
using System.Reflection;
using System.Security.Cryptography;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.Extensions.Options;

namespace WebApp;

/// <summary>
/// Ends the program with a plain message and exit code 1 when an operator can put the cause right.
/// Anything else is a bug, and keeps its stack trace.
/// To report a wrong setting of your own, validate its options or throw a <see cref="SetupException"/>.
/// </summary>
internal static class StartUpFailures
{
    public const string CorrectTheSetting =
        "Correct it and start again. Settings come from appsettings.json, environment variables and the command line.";

    /// <summary>Watches for an exception that leaves Program.cs, from whichever line.</summary>
    public static void ReportPlainly()
    {
        // A test or "dotnet ef" runs Program inside its own process, and wants the exception.
        if (Assembly.GetEntryAssembly() != typeof(StartUpFailures).Assembly)
        {
            return;
        }

        var mainThread = Thread.CurrentThread;
        AppDomain.CurrentDomain.UnhandledException += (_, unhandled) =>
        {
            var message = Explain((Exception)unhandled.ExceptionObject);
            if (message is not null && Thread.CurrentThread == mainThread)
            {
                Console.Error.WriteLine(message);
                Environment.Exit(1);
            }
        };
    }

    /// <summary>What to tell the operator, or null for a bug.</summary>
    public static string? Explain(Exception? failure) => failure switch
    {
        null => null,
        SetupException => failure.Message,
        AggregateException several => ExplainAll(several),

        // The second is a settings file that is not valid JSON.
        OptionsValidationException or InvalidDataException => $"{WithCause(failure)}\n{CorrectTheSetting}",

        SocketException or CryptographicException => CannotListen(failure),
        _ when IsThrownByKestrel(failure) => CannotListen(failure),

        IOException or UnauthorizedAccessException =>
            $"{WithCause(failure)}\nCheck the path, its permissions and the free space on its disk.",

        // A dependency injection container may wrap what a constructor threw.
        _ => Explain(failure.InnerException),
    };

    private static string? ExplainAll(AggregateException several)
    {
        var messages = several.InnerExceptions.Select(Explain).ToList();
        return messages.Contains(null) ? null : string.Join('\n', messages.Distinct());
    }

    // Kestrel has no exception type of its own for an address or a certificate that it cannot use.
    private static bool IsThrownByKestrel(Exception failure) =>
        failure.TargetSite?.Module == typeof(KestrelServerOptions).Module;

    private static string CannotListen(Exception failure) =>
        $"The server cannot listen. {WithCause(failure)}\n"
        + "Stop whatever holds the port, or correct --urls (ASPNETCORE_URLS) or the Kestrel section.";

    private static string WithCause(Exception failure)
    {
        var cause = failure.GetBaseException().Message;
        var isSaidAlready = failure.Message.Contains(cause, StringComparison.OrdinalIgnoreCase);
        return isSaidAlready ? failure.Message : $"{failure.Message} {cause}";
    }
}
