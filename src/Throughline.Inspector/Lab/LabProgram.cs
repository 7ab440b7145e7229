using Throughline.Inspector.Stages;

namespace Throughline.Inspector.Lab;

/// <summary>A lab app's parts, and the Program.cs that says the same.</summary>
internal sealed class LabProgram
{
    private readonly List<int> _stageLines = [];

    /// <summary>The services and endpoints of both the experiment's orders stay when a stage is taken out, as they would in a real app.</summary>
    public LabProgram(Experiment experiment, IReadOnlyList<string> order)
    {
        StartupStyle = experiment.StartupStyle;
        Stages = [.. order.Select(id => Parts.All[id])];
        var present = $"{experiment.Right.Order} {experiment.Wrong.Order}".Split(' ').Union(order).Select(id => Parts.All[id]).ToList();
        Services = [.. present.SelectMany(part => part.Services).Distinct()];
        Endpoints = [.. present.SelectMany(part => part.Endpoints).Prepend(Parts.Hello).Distinct()];

        Lines.Add(StartupStyle ? "// Startup.ConfigureServices" : "var builder = WebApplication.CreateBuilder(args);");
        Lines.AddRange(StartupStyle ? [] : ["var services = builder.Services;"]);
        Lines.AddRange(Services.SelectMany(code => code.Lines));
        Lines.AddRange(["", StartupStyle ? "// Startup.Configure" : "var app = builder.Build();"]);
        foreach (var part in Stages)
        {
            _stageLines.Add(Lines.Count + 1);
            Lines.AddRange(StartupStyle && part.Id == "endpoints"
                ? ["app.UseEndpoints(app =>", "{", .. Endpoints.SelectMany(code => code.Lines).Select(line => "    " + line), "});"]
                : part.Stage.Lines);
        }

        Lines.AddRange(StartupStyle ? [] : ["", .. Endpoints.SelectMany(code => code.Lines), "app.Run();"]);
    }

    public bool StartupStyle { get; }

    public List<Part> Stages { get; }

    public List<Code<IServiceCollection>> Services { get; }

    public List<Code<Microsoft.AspNetCore.Routing.IEndpointRouteBuilder>> Endpoints { get; }

    public List<string> Lines { get; } = [];

    /// <summary>Each part adds exactly one stage, so the app's own stages are the parts, in order.</summary>
    public void Place(IReadOnlyList<Stage> built)
    {
        foreach (var (stage, part, line) in built.Where(stage => !stage.IsImplicit).Zip(Stages, _stageLines))
        {
            (stage.Source, stage.Anchor) = (new SourceLine("Program.cs", line), line);
            stage.Name = stage.Kind == Stage.Inline ? $"“{part.Name}”" : stage.Name;
        }
    }
}
