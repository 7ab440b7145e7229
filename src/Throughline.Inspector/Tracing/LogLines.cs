using System.Diagnostics;
using System.Text.RegularExpressions;

namespace Throughline.Inspector.Tracing;

/// <summary>Adds a log line to a trace, without any body that it quotes.</summary>
internal static partial class LogLines
{
    /// <summary>
    /// EF Core's commands are left out. They repeat the SQL events, and can carry parameter values in
    /// forms that the redactor would not know.
    /// </summary>
    public const string SqlCategory = "Microsoft.EntityFrameworkCore.Database.Command";

    public static void Note<TState>(
        Recorder recorder,
        string category,
        LogLevel level,
        TState state,
        Exception? exception,
        Func<TState, Exception?, string> formatter)
    {
        if (category == SqlCategory)
        {
            return;
        }

        string message;
        try
        {
            var arguments = (state as IEnumerable<KeyValuePair<string, object?>>)?.ToList() ?? [];
            message = Clean(recorder, formatter(state, exception) ?? "", arguments);
        }
        catch (Exception failure)
        {
            // Some loggers forgive a template that does not fit its arguments, and the app relies on that.
            message = $"This line could not be formatted: {failure.GetType().Name}.";
        }

        var isFailure = level >= LogLevel.Error || exception is not null;
        var name = $"{level}: {category}";
        recorder.Events.Note(EventKinds.Log, name, message, Stopwatch.GetTimestamp(), isFailure: isFailure);
    }

    private static string Clean(Recorder recorder, string message, List<KeyValuePair<string, object?>> arguments)
    {
        // A password that is seen in a body here may turn up alone in another line.
        foreach (var secret in NamedSecrets.FindIn(message))
        {
            recorder.AddSecret(secret);
        }

        // The value of a placeholder such as {Token} is a secret.
        foreach (var (_, value) in arguments.Where(argument => Redactor.IsSensitive(NameOf(argument))))
        {
            recorder.AddSecret(value?.ToString());
        }

        var bodies = arguments
            .Where(argument => BodyName().IsMatch(NameOf(argument)))
            .Select(argument => argument.Value?.ToString() ?? "")
            .Where(body => body.Length > 0)
            .OrderByDescending(body => body.Length);
        foreach (var body in bodies.Distinct())
        {
            // A list or a formatted value is not written as its own text. Then only the template is safe.
            if (!message.Contains(body, StringComparison.Ordinal))
            {
                var template = arguments.Find(argument => argument.Key == "{OriginalFormat}").Value;
                return template?.ToString() ?? Redactor.Hidden;
            }

            message = message.Replace(body, Redactor.Hidden, StringComparison.Ordinal);
        }

        return NamedSecrets.HideIn(message);
    }

    // Serilog's templates put a sign before some names, as in {@Body}.
    private static string NameOf(KeyValuePair<string, object?> argument) => argument.Key.TrimStart('@', '$');

    /// <summary>The names under which HttpLogging, MVC, SignalR and most apps log what was sent.</summary>
    [GeneratedRegex(
        "(body|body(text|string)|payload|content|json|xml|InvocationMessage)$|^(arguments|form|formdata)$",
        RegexOptions.IgnoreCase)]
    private static partial Regex BodyName();
}
