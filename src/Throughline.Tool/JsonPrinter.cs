using System.Text.Json;
using System.Text.Json.Nodes;
using Throughline.Inspector.Endpoints;

namespace Throughline.Tool;

/// <summary>Prints one JSON object, however many projects and hosts were checked.</summary>
internal static class JsonPrinter
{
    public static void Print(List<CheckedPipeline> pipelines, TextWriter output)
    {
        JsonArray stages = [];
        JsonArray findings = [];
        foreach (var pipeline in pipelines)
        {
            var report = JsonNode.Parse(pipeline.Json)!;
            var firstStage = stages.Count;
            foreach (var stage in ItemsOf(pipeline, report["stages"]!))
            {
                // A parent is an index into the stages, which here follow those of the other hosts.
                stage["parent"] = (int?)stage["parent"] + firstStage;
                stages.Add(stage);
            }

            foreach (var (item, finding) in ItemsOf(pipeline, report["findings"]!).Zip(pipeline.Report.Findings))
            {
                var place = pipeline.PlaceOf(finding);
                item["file"] = place.File;
                item["line"] = place.Line;
                findings.Add(item);
            }
        }

        var all = new JsonObject { ["stages"] = stages, ["findings"] = findings };
        output.WriteLine(all.ToJsonString(Report.JsonOptions));
    }

    public static void PrintEndpoints(List<CheckedPipeline> pipelines, EndpointQuery query, TextWriter output)
    {
        var endpoints = pipelines.SelectMany(pipeline =>
        {
            var wanted = query.Apply(pipeline.ReadEndpoints());
            return ItemsOf(pipeline, JsonSerializer.SerializeToNode(wanted, Report.JsonOptions)!);
        });
        var all = new JsonObject { ["endpoints"] = new JsonArray([.. endpoints]) };
        output.WriteLine(all.ToJsonString(Report.JsonOptions));
    }

    private static List<JsonNode> ItemsOf(CheckedPipeline pipeline, JsonNode list)
    {
        var items = list.AsArray().Select(item => item!.DeepClone()).ToList();
        foreach (var item in items)
        {
            if (pipeline.Project.Solution is not null)
            {
                item["project"] = pipeline.Project.ShortPath;
            }

            if (pipeline.Host is not null)
            {
                item["host"] = pipeline.Host;
            }
        }

        return items;
    }
}
