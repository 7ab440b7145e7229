namespace Throughline.Inspector.Tracing;

/// <summary>
/// Hears the framework's Debug events, and every logged exception, whatever the app's log levels are.
/// It is a logger provider with filter rules of its own, so what the app logs does not change.
/// </summary>
internal sealed class EvidenceLog(AsyncLocal<Recorder?> currentRecorder) : IEventSource, ILoggerProvider
{
    /// <summary>Where the framework logs its reasons. Each category costs time, so few are listed.</summary>
    private static readonly string[] DebugCategories =
    [
        "Microsoft.AspNetCore.Antiforgery",
        "Microsoft.AspNetCore.Authentication",
        "Microsoft.AspNetCore.CookiePolicy",
        "Microsoft.AspNetCore.Http",
        "Microsoft.AspNetCore.Localization",
        "Microsoft.AspNetCore.Mvc.ViewFeatures.Filters",
        "Microsoft.AspNetCore.OutputCaching",
        "Microsoft.AspNetCore.ResponseCaching",
        "Microsoft.AspNetCore.ResponseCompression",
        "Microsoft.AspNetCore.Session",
        "Microsoft.AspNetCore.SignalR",
    ];

    public static void AddFilterRules(LoggerFilterOptions filters)
    {
        var provider = typeof(EvidenceLog).FullName;
        filters.Rules.Add(new LoggerFilterRule(provider, categoryName: null, LogLevel.Warning, filter: null));
        foreach (var category in DebugCategories)
        {
            filters.Rules.Add(new LoggerFilterRule(provider, category, LogLevel.Debug, filter: null));
        }
    }

    public static LogLevel LowestLevelOf(string category) =>
        DebugCategories.Any(listed => category.StartsWith(listed, StringComparison.Ordinal))
            ? LogLevel.Debug
            : LogLevel.Warning;

    public static void Note<TState>(
        Recorder recorder, string category, LogLevel level, EventId eventId, TState state, Exception? exception)
    {
        // Copied, because a logger may reuse its state for the next event.
        var values = (state as IEnumerable<KeyValuePair<string, object?>>)?.ToArray() ?? [];
        var evidence = new LogEvidence(recorder.Current, category, level, eventId, values, exception);
        recorder.AddEvidence(evidence, isFailure: exception is not null);
    }

    public void Listen(IServiceProvider services)
    {
        // Any other factory is behind a TracedLoggerFactory, which calls Note itself.
        if (services.GetRequiredService<ILoggerFactory>() is LoggerFactory factory)
        {
            factory.AddProvider(this);
        }
    }

    public ILogger CreateLogger(string categoryName) => new Logger(categoryName, currentRecorder);

    public void Dispose()
    {
    }

    private sealed class Logger(string category, AsyncLocal<Recorder?> currentRecorder) : ILogger
    {
        public IDisposable? BeginScope<TState>(TState state)
            where TState : notnull => null;

        public bool IsEnabled(LogLevel logLevel) => currentRecorder.Value is not null;

        public void Log<TState>(
            LogLevel logLevel,
            EventId eventId,
            TState state,
            Exception? exception,
            Func<TState, Exception?, string> formatter)
        {
            if (currentRecorder.Value is Recorder recorder)
            {
                Note(recorder, category, logLevel, eventId, state, exception);
            }
        }
    }
}
