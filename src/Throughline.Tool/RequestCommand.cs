using System.CommandLine;
using Throughline.Inspector.Story;

namespace Throughline.Tool;

/// <summary><c>throughline request</c>. Standard output gets the trace and nothing else.</summary>
internal static class RequestCommand
{
    private const int MaxSeconds = 24 * 60 * 60;

    private static readonly Argument<string> Target = new("path")
    {
        Description = "A path such as /orders/7, or the whole URL of an app that is running already.",
    };

    private static readonly Option<string> Method = new("--method", "-X")
    {
        Description = "The method. The default is GET, or POST if there is a body.",
    };

    private static readonly Option<string[]> Headers = new("--header", "-H")
    {
        Description = "A header, as \"Name: value\". Repeat the option for more.",
    };

    private static readonly Option<string> Body = new("--data", "-d")
    {
        Description = "The body. Without a Content-Type, it is JSON if it starts with { or [, and else a form.",
    };

    private static readonly Option<string> Format = new("--format")
    {
        Description = "How to print the trace.",
        DefaultValueFactory = _ => "text",
    };

    private static readonly Option<int> Timeout = new("--timeout")
    {
        Description = "How many seconds the app may take to start, and then to answer.",
        DefaultValueFactory = _ => 60,
    };

    public static Command Create(string[] appArguments)
    {
        var command = new Command(
            "request",
            "Starts the app, sends one request, prints its trace and stops the app. The request really runs "
            + "the app's code. What follows -- goes to the app.")
        {
            Target,
            Method,
            Headers,
            Body,
            Format.AcceptOnlyFromAmong("text", "json"),
            Timeout,
        };
        AppOptions.AddTo(command);
        command.SetAction((options, cancellation) => RequestAsync(options, appArguments, cancellation));
        return command;
    }

    private static async Task<int> RequestAsync(
        ParseResult options, string[] appArguments, CancellationToken cancellation)
    {
        var seconds = options.GetValue(Timeout);
        if (seconds is < 1 or > MaxSeconds)
        {
            throw new ToolException($"--timeout must be from 1 to {MaxSeconds}.");
        }

        using var request = new UserRequest(
            options.GetRequiredValue(Target),
            options.GetValue(Method),
            options.GetValue(Headers) ?? [],
            options.GetValue(Body),
            TimeSpan.FromSeconds(seconds));

        string json;
        if (request.Url is { } url)
        {
            json = await RunningApp.TraceAsync(url, request, cancellation);
        }
        else
        {
            var project = await AppFinder.FindOneAsync(options, cancellation);
            using var launcher = new AppLauncher(project, options, appArguments);
            json = await StartedApp.TraceAsync(launcher, request, cancellation);
        }

        if (options.GetValue(Format) == "json")
        {
            Console.WriteLine(TraceJson.Indent(json));
        }
        else
        {
            Console.Write(TraceStory.Write(TraceJson.Read(json), TerminalText.ConsoleHasColor));
        }

        return ExitCode.Clean;
    }
}
