using Microsoft.EntityFrameworkCore.Diagnostics;

namespace WebApp.Data;

internal static class DatabaseLogging
{
    /// <summary>EF Core logs a failure twice, then throws it. Whoever catches it decides if it is an error.</summary>
    public static void LeaveFailuresToTheCaller(WarningsConfigurationBuilder events) => events.Log(
        (RelationalEventId.ConnectionError, LogLevel.Debug),
        (RelationalEventId.CommandError, LogLevel.Debug),
        (RelationalEventId.TransactionError, LogLevel.Debug),
        (CoreEventId.QueryIterationFailed, LogLevel.Debug),
        (CoreEventId.SaveChangesFailed, LogLevel.Debug));
}
