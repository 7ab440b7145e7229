using System.CommandLine;
using Throughline.Inspector.Endpoints;

namespace Throughline.Tool;

/// <summary><c>throughline routes</c>. Standard output gets the result and nothing else.</summary>
internal static class RoutesCommand
{
    private static readonly Option<string> Format = new("--format")
    {
        Description = "How to print the result.",
        DefaultValueFactory = _ => "text",
    };

    private static readonly Option<string> Filter = new("--filter")
    {
        Description = "Only endpoints with this text in their route, handler, kind or requirement.",
    };

    private static readonly Option<string> Method = new("--method")
    {
        Description = "Only endpoints that take this method, such as POST.",
    };

    private static readonly Option<string> Access = new("--access")
    {
        Description = "Only endpoints with this access: anonymous, protected or unknown.",
    };

    public static Command Create(string[] appArguments)
    {
        var command = new Command("routes", $"Lists the app's endpoints, and who can call each. {Checks.WhatRuns}");
        Checks.AddOptionsTo(command);
        command.Options.Add(Format.AcceptOnlyFromAmong("text", "json"));
        command.Options.Add(Filter);
        command.Options.Add(Method);
        command.Options.Add(Access);
        command.SetAction((options, cancellation) => ListAsync(options, appArguments, cancellation));
        return command;
    }

    private static async Task<int> ListAsync(
        ParseResult options, string[] appArguments, CancellationToken cancellation)
    {
        var query = new EndpointQuery(options.GetValue(Filter), options.GetValue(Method), options.GetValue(Access));
        if (query.Error is not null)
        {
            throw new ToolException(query.Error);
        }

        var pipelines = await new Checks(options, appArguments) { WantsEndpoints = true }.RunAsync(cancellation);
        if (options.GetValue(Format) == "json")
        {
            JsonPrinter.PrintEndpoints(pipelines, query, Console.Out);
        }
        else
        {
            RoutesPrinter.Print(pipelines, query, Console.Out);
        }

        return Checks.ShowGaps(pipelines) ? ExitCode.CouldNotLook : ExitCode.Clean;
    }
}
