extern alias tool;

using System.Text.Json;
using tool::Throughline.Tool;

namespace Throughline.Packaging.Tests;

/// <summary>Reports as an app would send them, for a project that is only a few empty files.</summary>
internal sealed class Reports : IDisposable
{
    public Reports()
    {
        Folder.Write(".git/HEAD", "");
        Folder.Write("Shop/Program.cs", "");
        Folder.Write("Shop/My Orders/Api.cs", "");
        Folder.Write("Admin/Api.cs", "");
        Project = new AppProject(Folder.Write("Shop/Shop.csproj", ""));
    }

    public TempFolder Folder { get; } = new();

    public AppProject Project { get; }

    public static string Print(Action<List<CheckedPipeline>, TextWriter> printer, params List<CheckedPipeline> all)
    {
        using var output = new StringWriter { NewLine = "\n" };
        printer(all, output);
        return output.ToString();
    }

    public static ReportedFinding Finding(string file = "Program.cs", int line = 7) =>
        new("authorization-before-routing", "TL0002", "error", "It is too early.", ["Authorization", "Routing"])
        {
            File = file,
            Line = line,
        };

    public CheckedPipeline With(params List<ReportedFinding> findings)
    {
        var routing = new ReportedStage("Routing", Implicit: false, new ReportedSource("Program.cs", 9), Parent: null);
        var json = JsonSerializer.Serialize(new Report([routing], findings), Report.JsonOptions);
        return new CheckedPipeline(Project, json, "Development", Host: null);
    }

    public void Dispose() => Folder.Dispose();
}
