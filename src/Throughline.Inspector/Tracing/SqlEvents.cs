using System.Collections;
using System.Data.Common;
using System.Text.RegularExpressions;

namespace Throughline.Inspector.Tracing;

/// <summary>
/// Records the SQL that EF Core runs. Its events are read by reflection, so that the inspector needs no
/// reference to it.
/// </summary>
internal sealed partial class SqlEvents(AsyncLocal<Recorder?> currentRecorder)
    : EventObserver(currentRecorder, "Microsoft.EntityFrameworkCore")
{
    private const string CommandExecuting = "Microsoft.EntityFrameworkCore.Database.Command.CommandExecuting";
    private const string CommandExecuted = "Microsoft.EntityFrameworkCore.Database.Command.CommandExecuted";
    private const string CommandError = "Microsoft.EntityFrameworkCore.Database.Command.CommandError";

    // A value as short as a language code is no secret. Hiding it would blank parts of paths and headers.
    private const int MinSecretLength = 4;

    protected override void Record(Recorder recorder, string name, object payload)
    {
        var command = FrameworkState.Property<DbCommand>(payload, "Command")!;
        var sql = StringLiteral().Replace(command.CommandText, "'…'");
        if (name == CommandExecuting)
        {
            // One SaveChanges may run the same command for each row, which is no loop of the app's.
            if (FrameworkState.Property<Enum>(payload, "CommandSource")?.ToString() != "SaveChanges")
            {
                recorder.Events.BeginQuery(sql);
            }

            return;
        }

        var duration = FrameworkState.Property<TimeSpan>(payload, "Duration");
        foreach (DbParameter parameter in command.Parameters)
        {
            AddSecrets(recorder, parameter);
        }

        recorder.Events.EndQuery(sql, duration, failed: name == CommandError);
    }

    protected override bool IsWanted(string name) => name is CommandExecuting or CommandExecuted or CommandError;

    /// <summary>
    /// Gives a parameter's values to the redactor, which hides any secret among them wherever it shows.
    /// </summary>
    private static void AddSecrets(Recorder recorder, DbParameter parameter)
    {
        foreach (var value in ValuesOf(parameter))
        {
            if (value is Guid id)
            {
                recorder.AddParameter(parameter.ParameterName, id.ToString());
            }
            else if (value is string text && text.Length >= MinSecretLength)
            {
                recorder.AddParameter(parameter.ParameterName, text);
            }
        }
    }

    /// <summary>The items of a parameter that holds a list, or else its one value.</summary>
    private static IEnumerable ValuesOf(DbParameter parameter)
    {
        var value = parameter.Value;
        var isTextOrBytes = value is string or byte[];
        if (value is IEnumerable list && !isTextOrBytes)
        {
            return list;
        }

        return new[] { value };
    }

    [GeneratedRegex("'[^']*'")]
    private static partial Regex StringLiteral();
}
