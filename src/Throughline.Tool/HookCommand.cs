using System.CommandLine;

namespace Throughline.Tool;

/// <summary><c>throughline hook</c>. It prints only the path, so that a script can use it.</summary>
internal static class HookCommand
{
    public static Command Create()
    {
        var command = new Command(
            "hook",
            $"Prints the path of the startup hook. Set {StartupHook.Variable} to it in a launch profile, "
            + "and the app has the inspector when an IDE starts it.");

        // Windows takes forward slashes too, and JSON needs no escape for them.
        command.SetAction(_ => Console.WriteLine(StartupHook.AddTo(null).Replace(Path.DirectorySeparatorChar, '/')));
        return command;
    }
}
