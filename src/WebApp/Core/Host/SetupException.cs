namespace WebApp;

/// <summary>
/// A fault in the site's settings, files or database, which an operator can put right.
/// Its message names the cause and the fix, so <see cref="StartUpFailures"/> prints it with no stack trace.
/// </summary>
internal sealed class SetupException(string message, Exception? cause = null)
    : InvalidOperationException(message, cause);
