using System.Text.Json.Nodes;

namespace Throughline.Tool;

/// <summary>Prints one <c>{stages, findings}</c>, however many projects and hosts were checked.</summary>
internal static class JsonPrinter
{
    public static void Print(List<CheckedPipeline> pipelines)
    {
        JsonArray stages = [];
        JsonArray findings = [];
        foreach (var pipeline in pipelines)
        {
            var firstStage = stages.Count;
            foreach (var stage in ItemsOf(pipeline, "stages"))
            {
                // A parent is an index into the stages, which here follow those of the other hosts.
                stage["parent"] = (int?)stage["parent"] + firstStage;
                stages.Add(stage);
            }

            ItemsOf(pipeline, "findings").ForEach(findings.Add);
        }

        var all = new JsonObject { ["stages"] = stages, ["findings"] = findings };
        Console.WriteLine(all.ToJsonString(Report.JsonOptions));
    }

    private static List<JsonNode> ItemsOf(CheckedPipeline pipeline, string list)
    {
        var items = JsonNode.Parse(pipeline.Json)![list]!.AsArray().Select(item => item!.DeepClone()).ToList();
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
