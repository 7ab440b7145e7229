using System.CommandLine;
using Throughline.Tool;

// What follows "--" is the app's, and is not parsed here.
var ownArguments = args.TakeWhile(argument => argument != "--").ToArray();
var appArguments = args.Skip(ownArguments.Length + 1).ToArray();

var root = new Command("throughline", "Inspects the request pipeline of an ASP.NET Core app, with no change to it.")
{
    new System.CommandLine.Help.HelpOption(),
    new VersionOption(),
    RunCommand.Create(appArguments),
    WatchCommand.Create(appArguments),
    CheckCommand.Create(appArguments),
    RoutesCommand.Create(appArguments),
    SnapshotCommand.Create(appArguments),
    RequestCommand.Create(appArguments),
    HookCommand.Create(),
};

var parsed = root.Parse(ownArguments);
if (parsed.Errors.Count > 0)
{
    var errors = string.Join(" ", parsed.Errors.Select(error => error.Message));
    return Fail($"{errors} See 'throughline --help'.");
}

try
{
    return await parsed.InvokeAsync(new InvocationConfiguration
    {
        EnableDefaultExceptionHandler = false,
        ProcessTerminationTimeout = RunCommand.TimeToStop + TimeSpan.FromSeconds(5),
    });
}
catch (ToolException failure)
{
    return Fail(failure.Message);
}
catch (OperationCanceledException)
{
    return Fail("Stopped.");
}
catch (Exception failure)
{
    return Fail(failure.ToString());
}

static int Fail(string cause)
{
    Console.Error.WriteLine($"throughline: {cause}");
    return ExitCode.CouldNotLook;
}
