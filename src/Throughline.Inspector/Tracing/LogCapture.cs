using System.Diagnostics;

namespace Throughline.Inspector.Tracing;

/// <summary>Adds each log line to the step that wrote it. The app's log levels apply; <c>Logging:PipelineInspector</c> overrides them.</summary>
[ProviderAlias("PipelineInspector")]
internal sealed class LogCapture(AsyncLocal<Recorder?> ambient) : ILoggerProvider
{
    // These lines repeat the SQL events, and can carry parameter values in forms that no redactor would know.
    public ILogger CreateLogger(string categoryName) => categoryName == "Microsoft.EntityFrameworkCore.Database.Command"
        ? Microsoft.Extensions.Logging.Abstractions.NullLogger.Instance
        : new Logger(categoryName, ambient);

    public void Dispose()
    {
    }

    private sealed class Logger(string category, AsyncLocal<Recorder?> ambient) : ILogger
    {
        public IDisposable? BeginScope<TState>(TState state)
            where TState : notnull => null;

        public bool IsEnabled(LogLevel logLevel) => ambient.Value is not null;

        public void Log<TState>(LogLevel logLevel, EventId eventId, TState state, Exception? exception, Func<TState, Exception?, string> formatter)
        {
            if (ambient.Value is not { } recorder)
            {
                return;
            }

            foreach (var (name, value) in state as IEnumerable<KeyValuePair<string, object?>> ?? [])
            {
                recorder.AddSecret(Redactor.IsSensitive(name) ? value?.ToString() : null);
            }

            recorder.Note("log", $"{logLevel}: {category}", formatter(state, exception), Stopwatch.GetTimestamp());
        }
    }
}
