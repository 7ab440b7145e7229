namespace Throughline.Inspector.Source;

/// <param name="Name">The file's name, without its folders.</param>
/// <param name="Lines">Null if the file holds no stage, or its text cannot be had.</param>
internal sealed record SourceFile(string Name, string[]? Lines);

/// <summary>One call on the way to a stage, as the API sends it.</summary>
/// <param name="File">The index of its file.</param>
/// <param name="Text">That one line, if it can be had.</param>
/// <param name="FirstLine">Where the body of the method that holds it begins.</param>
internal sealed record SourceCall(int File, int Line, string? Text, int FirstLine, int LastLine);

/// <summary>
/// The only source that the inspector ever serves: the app's files that hold a stage. Of a file that
/// only leads to one, it serves the line with the call.
/// </summary>
internal sealed class SourceFiles
{
    private readonly List<string> _paths = [];

    /// <param name="sites">The calls that added the stages.</param>
    public SourceFiles(CallScanner scanner, IReadOnlyCollection<CallSite> sites)
    {
        var main = scanner.MainFile!;
        var served = sites.Select(site => site.Statement.Path).ToHashSet();

        // The endpoint stage stands on the line that maps the endpoint.
        var mainMapsEndpoints = scanner.Endpoints.Exists(call => call.Site.Statement.Path == main.Path);
        if (mainMapsEndpoints || scanner.MainFileAttachesInspector)
        {
            served.Add(main.Path);
        }

        var statements = sites.SelectMany(site => site.WithCallers()).Select(site => site.Statement);
        foreach (var statement in statements.Prepend(main).DistinctBy(statement => statement.Path))
        {
            _paths.Add(statement.Path);
            All.Add(new SourceFile(statement.File, served.Contains(statement.Path) ? statement.Text : null));
        }
    }

    /// <summary>The main file is the first.</summary>
    public List<SourceFile> All { get; } = [];

    /// <summary>Where each of them was when the app was built.</summary>
    public IReadOnlyList<string> Paths => _paths;

    /// <summary>The calls from the main file down to this one, as far as their files are listed.</summary>
    public List<SourceCall> CallsTo(CallSite site)
    {
        return site.WithCallers()
            .TakeWhile(call => _paths.Contains(call.Statement.Path))
            .Select(Describe)
            .ToList();
    }

    private SourceCall Describe(CallSite call)
    {
        var statement = call.Statement;
        return new SourceCall(
            _paths.IndexOf(statement.Path),
            call.Line,
            statement.Text?.ElementAtOrDefault(call.Line - 1),
            statement.MethodFirstLine,
            statement.MethodLastLine);
    }
}
