using System.Reflection;
using System.Reflection.Emit;
using Microsoft.AspNetCore.Routing;
using Throughline.Inspector.Stages;

namespace Throughline.Inspector.Source;

/// <summary>A call that the app wrote.</summary>
/// <param name="Anchor">The line in the main file that leads to it.</param>
internal sealed record CallSite(string Method, Statement Statement, int Line, int Anchor);

/// <summary>A place in the code that adds one stage, if it runs.</summary>
/// <param name="Mark">The class or lambda that it adds.</param>
internal sealed record Addition(MemberInfo? Mark, CallSite? Site)
{
    public List<Addition> Branch { get; set; } = [];

    /// <summary>A stage inside a branch is met without its factory, so it is also known by the class that the factory creates.</summary>
    public bool Made(Stage stage) => Mark is not null && (stage.Marks.Contains(Mark) || (stage.Parent is not null && Mark is MethodBase factory
        && IlReader.Read(factory).Any(instruction => instruction.Code == OpCodes.Newobj && stage.Marks.Contains(instruction.Member.DeclaringType!))));
}

/// <summary>
/// Reads the compiled method that builds the pipeline, and follows its calls down to each <c>Use</c>, <c>Run</c> and
/// <c>UseMiddleware</c>. Compiled code, unlike text, leads through helper methods and has no comments to be fooled by.
/// </summary>
internal sealed class CallScanner(Symbols symbols)
{
    private const int MaxDepth = 8;

    private readonly HashSet<MethodBase> _open = [];

    /// <summary>The app's own <c>Map…</c> calls for endpoints, with the handler of each if it was given one.</summary>
    public List<(CallSite Site, MemberInfo? Handler)> Endpoints { get; } = [];

    /// <summary>The name of every pipeline call that is written, whether or not it ran.</summary>
    public HashSet<string> Calls { get; } = [];

    public Statement? MainFile { get; private set; }

    /// <param name="caller">The app's call that led here. Calls in code without symbols are credited to it.</param>
    public List<Addition> Scan(MethodBase method, CallSite? caller = null)
    {
        method = IlReader.BodyOf(method);
        List<Addition> found = [];
        if (_open.Count > MaxDepth || !_open.Add(method))
        {
            return found;
        }

        // Arguments are loaded before their call, so the last lambda or typeof seen belongs to the next call.
        MemberInfo? argument = null;
        foreach (var (offset, code, member) in IlReader.Read(method))
        {
            if (code == OpCodes.Ldftn || code == OpCodes.Ldvirtftn || code == OpCodes.Ldtoken)
            {
                argument = member;
            }
            else if (member is MethodInfo callee && (Takes<IApplicationBuilder>(callee) || Takes<IEndpointRouteBuilder>(callee) || IsLocalFunction(callee)))
            {
                found.AddRange(Follow(callee, argument, Locate(method, offset, callee, caller) ?? caller));
                argument = null;
            }
        }

        _open.Remove(method);
        return found;
    }

    private List<Addition> Follow(MethodInfo callee, MemberInfo? argument, CallSite? site)
    {
        Calls.Add(callee.Name);
        var stock = callee.DeclaringType.IsFramework();
        if (stock && callee.Name is "Use" or "Run" or "UseMiddleware")
        {
            return callee.ReturnType == typeof(void) && argument is null ? [] : [new(callee.IsGenericMethod ? callee.GetGenericArguments()[0] : argument, site)];
        }

        if (Takes<IEndpointRouteBuilder>(callee) && site is not null && site.Method == callee.Name && callee.Name.StartsWith("Map", StringComparison.Ordinal))
        {
            Endpoints.Add((site, argument));
        }

        var additions = !stock || Takes<IApplicationBuilder>(callee) ? Scan(callee, site) : [];
        if (argument is MethodInfo lambda && !lambda.DeclaringType.IsFramework() && (Takes<IApplicationBuilder>(lambda) || Takes<IEndpointRouteBuilder>(lambda)))
        {
            var branch = Scan(lambda, site);
            additions.ForEach(addition => addition.Branch = branch);
        }

        return additions;
    }

    private CallSite? Locate(MethodBase method, int offset, MethodInfo callee, CallSite? caller)
    {
        if (method.DeclaringType.IsFramework() || symbols.Find(method, offset) is not { } statement)
        {
            return null;
        }

        // Symbols place only the statement. In a chain of calls over several lines, the text tells which is which.
        var written = callee.IsGenericMethod && callee.Name == "UseMiddleware" ? callee.GetGenericArguments()[0].Name + ">" : $".{callee.Name}(";
        var line = Enumerable.Range(statement.FirstLine, statement.LastLine - statement.FirstLine + 1)
            .FirstOrDefault(number => statement.Text?.ElementAtOrDefault(number - 1)?.Contains(written, StringComparison.Ordinal) == true, statement.FirstLine);

        // A lambda is written where it is used. A helper method is elsewhere, even in the same file.
        MainFile ??= statement;
        var inPlace = caller is null || (method.Name.Contains(">b__", StringComparison.Ordinal) && caller.Line == caller.Anchor && statement.Path == MainFile.Path);
        return new CallSite(callee.Name, statement, line, inPlace ? line : caller!.Anchor);
    }

    private static bool Takes<T>(MethodInfo method) =>
        (!method.IsStatic && typeof(T).IsAssignableFrom(method.DeclaringType))
        || method.GetParameters().Any(parameter => typeof(T).IsAssignableFrom(parameter.ParameterType));

    private static bool IsLocalFunction(MethodInfo method) => method.Name.Contains(">g__", StringComparison.Ordinal);
}
