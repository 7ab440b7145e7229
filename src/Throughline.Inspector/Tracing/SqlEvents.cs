using System.Collections;
using System.Collections.Concurrent;
using System.Data.Common;
using System.Diagnostics;
using System.Text.RegularExpressions;

namespace Throughline.Inspector.Tracing;

/// <summary>EF Core's commands. Its events are read by reflection, so that the inspector needs no reference to it.</summary>
internal sealed partial class SqlEvents : EventObserver, IObserver<DiagnosticListener>, IDisposable
{
    private const string Command = "Microsoft.EntityFrameworkCore.Database.Command.Command";

    private readonly ConcurrentBag<IDisposable> _subscriptions = [];

    public SqlEvents(AsyncLocal<Recorder?> ambient)
        : base(ambient) => _subscriptions.Add(DiagnosticListener.AllListeners.Subscribe(this));

    public void OnNext(DiagnosticListener value)
    {
        if (value.Name == "Microsoft.EntityFrameworkCore")
        {
            _subscriptions.Add(value.Subscribe(this, name => name is Command + "Executed" or Command + "Error"));
        }
    }

    public void Dispose()
    {
        while (_subscriptions.TryTake(out var subscription))
        {
            subscription.Dispose();
        }
    }

    protected override void Record(Recorder recorder, string name, object payload)
    {
        // Another subscriber may have turned other events on, and all subscribers hear them.
        var type = payload.GetType();
        if (name is not (Command + "Executed" or Command + "Error")
            || type.GetProperty("Command")?.GetValue(payload) is not DbCommand command
            || type.GetProperty("Duration")?.GetValue(payload) is not TimeSpan duration)
        {
            return;
        }

        foreach (DbParameter parameter in command.Parameters)
        {
            foreach (var value in parameter.Value is IEnumerable many and not (string or byte[]) ? many.Cast<object?>() : [parameter.Value])
            {
                // A value as short as a language code is no secret, and hiding it would blank parts of paths and headers.
                recorder.AddSecret(value is string { Length: > 3 } or Guid ? value.ToString() : null);
            }
        }

        var started = Stopwatch.GetTimestamp() - (long)(duration.TotalSeconds * Stopwatch.Frequency);
        recorder.Note("sql", name == Command + "Error" ? "Failed" : "", Literal().Replace(command.CommandText, "'…'"), started);
    }

    [GeneratedRegex("'[^']*'")]
    private static partial Regex Literal();
}
