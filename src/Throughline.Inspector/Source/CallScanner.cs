using System.Reflection;
using System.Reflection.Emit;
using Microsoft.AspNetCore.Routing;

namespace Throughline.Inspector.Source;

/// <summary>
/// Reads the compiled method that builds the pipeline, and follows its calls down to each <c>Use</c>,
/// <c>Run</c> and <c>UseMiddleware</c>. Compiled code, unlike text, leads through helper methods and has
/// no comments to be fooled by.
/// </summary>
/// <param name="followsEveryCall">
/// Whether to read the app's methods that are not handed the builder too, as <c>Main</c> may call
/// <c>BuildApp(args)</c>. That finds more, and takes longer.
/// </param>
internal sealed class CallScanner(Symbols symbols, AppAssemblies app, string environment, bool followsEveryCall)
{
    private const int MaxDepth = 16;

    /// <summary>
    /// The methods that are being read, so that one which calls itself is not read forever.
    /// </summary>
    private readonly HashSet<MethodBase> _beingScanned = [];

    /// <summary>The methods in which nothing was found, so that none is read twice.</summary>
    private readonly HashSet<MethodBase> _addNothing = [];

    /// <summary>The app's own <c>Map…</c> calls for endpoints.</summary>
    public List<EndpointCall> Endpoints { get; } = [];

    /// <summary>The name of every pipeline call that is written, whether or not it ran.</summary>
    public HashSet<string> Calls { get; } = [];

    /// <summary>The classes that are named in a call to <c>UseStartup</c>.</summary>
    public List<Type> StartupClasses { get; } = [];

    /// <summary>The first statement found. Its file is the one that the listing starts from.</summary>
    public Statement? MainFile { get; private set; }

    /// <summary>Whether the main file has the call to <c>UsePipelineInspector</c>.</summary>
    public bool MainFileAttachesInspector { get; private set; }

    /// <summary>Every place in a method, and in those that it calls, that adds a stage.</summary>
    /// <param name="caller">The app's call that led here. A library's code is credited to it.</param>
    public List<StageCallSite> Scan(MethodBase method, CallSite? caller = null)
    {
        if (_beingScanned.Count > MaxDepth || _addNothing.Contains(method) || !_beingScanned.Add(method))
        {
            return [];
        }

        var endpointsBefore = Endpoints.Count;
        var additions = ScanBody(method, caller);
        if (additions.Count == 0 && Endpoints.Count == endpointsBefore)
        {
            _addNothing.Add(method);
        }

        _beingScanned.Remove(method);
        return additions;
    }

    private List<StageCallSite> ScanBody(MethodBase method, CallSite? caller)
    {
        List<StageCallSite> additions = [];
        EarlierCalls earlierCalls = [];
        var searchesEverywhere = followsEveryCall && app.Contains(method);
        var body = IlReader.BodyOf(method);
        var code = new Lazy<CodeThatRan>(() => new CodeThatRan(method, environment));

        // Arguments are loaded before their call, so the last lambda or typeof belongs to the next call.
        MemberInfo? argument = null;
        foreach (var instruction in IlReader.Read(body))
        {
            CallSite? Site(MethodBase callee) =>
                Locate(method, instruction.Offset, callee, caller, earlierCalls) is { } site
                    ? site with { Ran = LeastSure(code.Value.At(instruction.Offset), caller) }
                    : caller;

            if (LoadsLambdaOrType(instruction.Code))
            {
                argument = instruction.Member;
            }
            else if (instruction.Member is MethodInfo callee && MayAddStages(callee))
            {
                additions.AddRange(Follow(callee, argument, Site(callee)));
                argument = null;
            }
            else if (searchesEverywhere && instruction.Member is MethodBase other)
            {
                NoteStartupClass(other, argument);
                if (app.Contains(other))
                {
                    additions.AddRange(ScanCallee(other, Site(other)));
                }

                // As in ConfigureWebHostDefaults(web => web.Configure(app => …)).
                if (argument is MethodInfo lambda && app.Contains(lambda) && Takes<Delegate>(other))
                {
                    additions.AddRange(Scan(lambda, Site(other)));
                    argument = null;
                }
            }
        }

        return additions;
    }

    /// <summary>Reads a method and, if the app overrides or implements it, each of those.</summary>
    private List<StageCallSite> ScanCallee(MethodBase callee, CallSite? site)
    {
        // The call runs only one of them.
        var methods = app.ImplementationsOf(callee).Prepend(callee).ToList();
        if (site is not null && methods.Count(method => !method.IsAbstract) > 1)
        {
            site = site with { Ran = LeastSure(Ran.Maybe, site) };
        }

        return [.. methods.SelectMany(method => Scan(method, site))];
    }

    private static Ran LeastSure(Ran ran, CallSite? caller) => caller?.Ran < ran ? caller.Ran : ran;

    private void NoteStartupClass(MethodBase callee, MemberInfo? argument)
    {
        if (callee.Name != "UseStartup")
        {
            return;
        }

        var named = callee.IsGenericMethod ? callee.GetGenericArguments()[0] : argument;
        if (named is Type startup)
        {
            StartupClasses.Add(startup);
        }
    }

    /// <summary>What one call adds.</summary>
    private List<StageCallSite> Follow(MethodInfo callee, MemberInfo? argument, CallSite? site)
    {
        Calls.Add(callee.Name);
        if (callee.Name == "UsePipelineInspector")
        {
            MainFileAttachesInspector |= site is not null && site.Statement.Path == MainFile?.Path;
            return [];
        }

        // Every other way to add middleware comes down to one of these three.
        var isFramework = callee.DeclaringType.IsFramework();
        if (isFramework && (callee.Name is "Use" or "Run" or "UseMiddleware"))
        {
            // With no handler, app.Run() starts the server and adds nothing.
            var startsServer = callee.ReturnType == typeof(void) && argument is null;
            if (startsServer)
            {
                return [];
            }

            var mark = callee.IsGenericMethod ? callee.GetGenericArguments()[0] : argument;
            return [new StageCallSite(mark, site)];
        }

        // The names differ when a library made the call and the site is only the app's call to that.
        if (site is not null && site.Method == callee.Name && MapsEndpoints(callee))
        {
            Endpoints.Add(new EndpointCall(site, argument));
        }

        List<StageCallSite> additions = [];
        if (!isFramework || Takes<IApplicationBuilder>(callee))
        {
            additions = ScanCallee(callee, site);
        }

        // An argument such as "branch => branch.Use(…)" builds a branch.
        if (argument is MethodInfo lambda && !lambda.DeclaringType.IsFramework() && TakesBuilder(lambda))
        {
            var branch = Scan(lambda, site);
            if (additions.Count == 0)
            {
                // The callee opens no branch, so it runs the lambda on the pipeline itself.
                return branch;
            }

            foreach (var addition in additions.Where(addition => addition.Branch.Count == 0))
            {
                addition.Branch = branch;
            }
        }

        return additions;
    }

    /// <summary>Where a call is written. Null in a library, and in code without symbols.</summary>
    private CallSite? Locate(
        MethodBase method, int offset, MethodBase callee, CallSite? caller, EarlierCalls earlierCalls)
    {
        var statement = app.Contains(method) ? symbols.Find(IlReader.BodyOf(method), offset) : null;
        if (statement is null)
        {
            return null;
        }

        MainFile ??= statement;
        var line = FindLine(statement, callee, earlierCalls);
        var site = new CallSite(callee.Name, statement, line, caller);

        // A helper method is elsewhere, even in the same file. A lambda is part of the method around it.
        if (IsLambda(method) && caller?.Statement.Path == statement.Path)
        {
            var inOuterMethod = statement with
            {
                MethodFirstLine = caller.Statement.MethodFirstLine,
                MethodLastLine = caller.Statement.MethodLastLine,
            };
            site = new CallSite(callee.Name, inOuterMethod, line, caller.Caller);
        }

        earlierCalls[(callee.Name, statement.FirstLine)] = site;
        return site;
    }

    /// <summary>
    /// Symbols place only a statement. In a chain of calls, the text tells each one's line.
    /// </summary>
    private static int FindLine(Statement statement, MethodBase callee, EarlierCalls earlierCalls)
    {
        string[] spellings = [$".{callee.Name}(", $".{callee.Name}<"];

        // A chain may make one call twice. The second is then below the first.
        var previous = earlierCalls.GetValueOrDefault((callee.Name, statement.FirstLine));
        var searchFrom = previous is null ? statement.FirstLine : previous.Line + 1;

        for (var line = searchFrom; line <= statement.LastLine; line++)
        {
            var text = statement.Text?.ElementAtOrDefault(line - 1)?.TrimStart() ?? "";
            var isComment = text.StartsWith("//", StringComparison.Ordinal);
            if (!isComment && spellings.Any(text.Contains))
            {
                return line;
            }
        }

        return previous?.Line ?? statement.FirstLine;
    }

    private static bool LoadsLambdaOrType(OpCode code) =>
        code == OpCodes.Ldftn || code == OpCodes.Ldvirtftn || code == OpCodes.Ldtoken;

    // A local function can use the builder without taking it as a parameter.
    private static bool MayAddStages(MethodInfo method) => TakesBuilder(method) || IsLocalFunction(method);

    private static bool MapsEndpoints(MethodInfo method) =>
        Takes<IEndpointRouteBuilder>(method) && method.Name.StartsWith("Map", StringComparison.Ordinal);

    private static bool TakesBuilder(MethodInfo method) =>
        Takes<IApplicationBuilder>(method) || Takes<IEndpointRouteBuilder>(method);

    /// <summary>Whether a method is called on a <typeparamref name="T"/>, or is passed one.</summary>
    private static bool Takes<T>(MethodBase method)
    {
        if (!method.IsStatic && !method.IsConstructor && typeof(T).IsAssignableFrom(method.DeclaringType))
        {
            return true;
        }

        return method.GetParameters().Any(parameter => typeof(T).IsAssignableFrom(parameter.ParameterType));
    }

    // The compiler gives a lambda a name like <Main>b__0_1, and a local function one like <Main>g__Name|0_0.
    private static bool IsLambda(MethodBase method) => method.Name.Contains(">b__", StringComparison.Ordinal);

    private static bool IsLocalFunction(MethodBase method) =>
        method.Name.Contains(">g__", StringComparison.Ordinal);

    /// <summary>The latest call of each method in each statement.</summary>
    private sealed class EarlierCalls : Dictionary<(string Method, int StatementLine), CallSite>;
}
