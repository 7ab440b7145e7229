namespace Throughline.Inspector.Attaching;

/// <summary>
/// How the <c>throughline</c> command talks with the app that it starts: environment variables go in,
/// and files in a temporary folder come back. The app may have an older package than the tool, so a
/// name never changes its meaning.
/// </summary>
internal static class ToolProtocol
{
    public const string CommandVariable = "THROUGHLINE_COMMAND";
    public const string FolderVariable = "THROUGHLINE_FOLDER";
    public const string EnvironmentVariable = "THROUGHLINE_ENVIRONMENT";
    public const string ProcessVariable = "THROUGHLINE_PROCESS";

    /// <summary>If it is set, a check also sends the endpoints and the snapshot. An older package does not.</summary>
    public const string EndpointsVariable = "THROUGHLINE_ENDPOINTS";

    public const string Run = "run";
    public const string Check = "check";
    public const string Watch = "watch";
    public const string Request = "request";

    /// <summary>From the app: why the check is not whole.</summary>
    public const string FailureFile = "failure.txt";

    /// <summary>From the app: it has no more to report, and waits to be ended.</summary>
    public const string DoneFile = "done";

    /// <summary>From the app: it is there for as long as a watched app runs.</summary>
    public const string RunningFile = "running";

    /// <summary>From the app: a file that builds its pipeline was edited. It holds that file's name.</summary>
    public const string RestartFile = "restart.txt";

    /// <summary>From the app: the address at which it waits for the tool's request.</summary>
    public const string AddressFile = "address.txt";

    /// <summary>From the app: the trace of the tool's request, as JSON.</summary>
    public const string TraceFile = "trace.json";

    /// <summary>From the tool: the app should stop.</summary>
    public const string StopFile = "stop";

    public const string NoWebHost =
        "This project has no web host. If it starts web apps, name one of those with --project.";

    /// <summary>The tag of the tool's request: the random name of the folder, which both ends know.</summary>
    public static string RequestTag(string folder) => Path.GetFileName(folder);

    /// <summary>From the app: one web host's stages and findings, as JSON. Hosts count from 1.</summary>
    public static string ReportFile(int host) => host == 1 ? "report.json" : $"report-{host}.json";

    /// <summary>From the app: the name of the environment in which that host was checked.</summary>
    public static string EnvironmentFile(int host) => host == 1 ? "environment.txt" : $"environment-{host}.txt";

    /// <summary>From the app: that host's endpoints, as JSON.</summary>
    public static string EndpointsFile(int host) => $"endpoints-{host}.json";

    /// <summary>From the app: the text of that host's snapshot.</summary>
    public static string SnapshotFile(int host) => $"snapshot-{host}.txt";
}
