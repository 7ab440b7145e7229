using Microsoft.AspNetCore.Routing;
using Throughline.Inspector.Stages;

namespace Throughline.Inspector.Lab;

/// <summary>A lab app's parts, and the Program.cs that says the same.</summary>
internal sealed class LabProgram
{
    // The number of the line on which each of Stages begins.
    private readonly List<int> _stageLines = [];

    public LabProgram(Experiment experiment, IReadOnlyList<string> order)
    {
        StartupStyle = experiment.StartupStyle;
        UsesCsrfProtection = experiment.UsesCsrfProtection;
        Stages = [.. order.Select(id => Parts.All[id])];

        // When a stage is taken out, its services and endpoints stay, as they would in a real app.
        var parts = experiment.PartIds().Union(order).Select(id => Parts.All[id]).ToList();
        Services = [.. parts.SelectMany(part => part.Services).Distinct()];
        Endpoints = [Parts.Hello, .. parts.SelectMany(part => part.Endpoints).Distinct()];

        if (StartupStyle)
        {
            WriteStartupClass();
        }
        else
        {
            WriteProgram();
        }
    }

    public bool StartupStyle { get; }

    public bool UsesCsrfProtection { get; }

    public string FileName => StartupStyle ? "Startup.cs" : "Program.cs";

    public List<Part> Stages { get; }

    public List<Code<IServiceCollection>> Services { get; }

    public List<Code<IEndpointRouteBuilder>> Endpoints { get; }

    public List<string> Lines { get; } = [];

    private IEnumerable<string> ServiceLines => Services.SelectMany(code => code.Lines);

    private IEnumerable<string> EndpointLines => Endpoints.SelectMany(code => code.Lines);

    /// <summary>A Startup class maps its endpoints inside UseEndpoints.</summary>
    public bool MapsEndpointsIn(Part part) => StartupStyle && part.Id == Parts.EndpointsId;

    /// <summary>Gives each built stage its line, and each lambda the name of its part.</summary>
    public void Place(IReadOnlyList<Stage> built)
    {
        // Each part adds exactly one stage to the main line, so the app's own are the parts, in order.
        var ownStages = built.Where(stage => !stage.IsImplicit && stage.Parent is null);
        foreach (var (stage, part, line) in ownStages.Zip(Stages, _stageLines))
        {
            foreach (var placed in stage.WithBranches())
            {
                placed.Source = new SourceLine(FileName, line);
                placed.Anchor = line;
            }

            if (stage.Kind == Stage.Inline)
            {
                stage.Name = $"“{part.Name}”";
            }
        }
    }

    private void WriteProgram()
    {
        Lines.Add("var builder = WebApplication.CreateBuilder(args);");
        if (HostRuntime.Current.AddsStagesInRouting && !UsesCsrfProtection)
        {
            // The lab's empty builder has none. This line makes a copy of the listing behave the same.
            Lines.Add("builder.Configuration[\"DisableCsrfProtection\"] = \"true\";");
        }

        Lines.Add("var services = builder.Services;");
        Lines.AddRange(ServiceLines);
        Lines.Add("");
        Lines.Add("var app = builder.Build();");
        WriteStages();
        Lines.Add("");
        Lines.AddRange(EndpointLines);
        Lines.Add("app.Run();");
    }

    private void WriteStartupClass()
    {
        Lines.Add("// Startup.ConfigureServices");
        Lines.AddRange(ServiceLines);
        Lines.Add("");
        Lines.Add("// Startup.Configure");
        WriteStages();
    }

    private void WriteStages()
    {
        foreach (var part in Stages)
        {
            _stageLines.Add(Lines.Count + 1);
            if (MapsEndpointsIn(part))
            {
                Lines.Add("app.UseEndpoints(app =>");
                Lines.Add("{");
                Lines.AddRange(EndpointLines.Select(line => "    " + line));
                Lines.Add("});");
            }
            else
            {
                Lines.AddRange(part.Stage.Lines);
            }
        }
    }
}
