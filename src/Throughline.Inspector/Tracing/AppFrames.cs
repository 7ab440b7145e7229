using System.Diagnostics;
using System.Reflection;
using System.Text.RegularExpressions;
using Throughline.Inspector.Source;
using Throughline.Inspector.Stages;

namespace Throughline.Inspector.Tracing;

/// <summary>Picks the app's own frames from a stack, innermost first.</summary>
internal static partial class AppFrames
{
    private const int MaxFrames = 20;

    public static List<TraceFrame> Of(Exception exception, AppDescription app) =>
        Describe(FramesOf(exception), app);

    /// <summary>The app's line that was running when the exception was thrown, if one was.</summary>
    public static SourceLine? LineOf(Exception exception, AppDescription app) => LineIn(FramesOf(exception), app);

    /// <inheritdoc cref="LineOf(Exception, AppDescription)"/>
    public static SourceLine? LineOf(StackTrace stack, AppDescription app) => LineIn(stack.GetFrames(), app);

    private static StackFrame[] FramesOf(Exception exception) =>
        new StackTrace(exception, fNeedFileInfo: true).GetFrames();

    private static SourceLine? LineIn(StackFrame[] frames, AppDescription app)
    {
        // Above the stage, the app's frames are only middleware that called "next".
        var inStage = frames.TakeWhile(frame => !CallsStage(frame.GetMethod()));
        return Describe(inStage, app) is [{ File: { } file, Line: { } line }, ..] ? new SourceLine(file, line) : null;
    }

    private static bool CallsStage(MethodBase? method) =>
        method?.DeclaringType == typeof(Probe) || IsMiddleware(method?.DeclaringType);

    /// <summary>An async method leaves no probe on an exception's stack, but the framework's own stages show.</summary>
    private static bool IsMiddleware(Type? type)
    {
        var owner = type?.DeclaringType ?? type;
        return owner?.Namespace?.StartsWith("Microsoft.AspNetCore.", StringComparison.Ordinal) == true
            && owner.Name.Contains("Middleware", StringComparison.Ordinal);
    }

    private static List<TraceFrame> Describe(IEnumerable<StackFrame> frames, AppDescription app) =>
        [.. frames.Where(frame => IsAppsOwn(frame, app)).Select(Describe).Distinct().Take(MaxFrames)];

    private static bool IsAppsOwn(StackFrame frame, AppDescription app)
    {
        if (frame.GetMethod() is not { DeclaringType: not null } method)
        {
            return false;
        }

        return app.Source?.App.Contains(method) ?? method.Module.Assembly == app.Caller?.Module.Assembly;
    }

    private static TraceFrame Describe(StackFrame frame)
    {
        var file = frame.GetFileName()?.Split('/', '\\')[^1];
        return new TraceFrame(NameOf(frame.GetMethod()!), file, file is null ? null : frame.GetFileLineNumber());
    }

    /// <summary>The name as it was written. The compiler renames async methods, lambdas and local functions.</summary>
    private static string NameOf(MethodBase method)
    {
        var type = method.DeclaringType!;
        var isStateMachine = method.Name == "MoveNext" && type.Name.StartsWith('<');
        var name = isStateMachine ? type.Name : method.Name;
        while (type.Name.StartsWith('<') && type.DeclaringType is not null)
        {
            type = type.DeclaringType;
        }

        var generated = GeneratedName().Match(name);
        if (generated.Success)
        {
            name = generated.Groups[generated.Groups["local"].Success ? "local" : "method"].Value;
        }

        var suffix = generated.Groups["lambda"].Success ? " (lambda)" : "";
        return $"{StageNames.NameOf(type)}.{name}{suffix}";
    }

    [GeneratedRegex(@"^<+(?<method>[^<>]+)>(?:\$>)?(?:g__(?<local>\w+)|(?<lambda>b__))?")]
    private static partial Regex GeneratedName();
}
