using System.Reflection;
using System.Reflection.Emit;
using Throughline.Inspector.Stages;

namespace Throughline.Inspector.Source;

/// <summary>A call that the app wrote.</summary>
/// <param name="Method">The name of the method that it calls, such as <c>UseRouting</c>.</param>
/// <param name="Caller">The call to the helper method that this one is written in, if any.</param>
internal sealed record CallSite(string Method, Statement Statement, int Line, CallSite? Caller)
{
    /// <summary>Whether it ran, as far as the conditions around it and around its callers show.</summary>
    public Ran Ran { get; init; } = Ran.Yes;

    /// <summary>Whether another call could as well have added the stage, so that no line should be shown.</summary>
    public bool IsGuess { get; init; }

    /// <summary>The line in the main file that leads to it.</summary>
    public int Anchor => Caller?.Anchor ?? Line;

    /// <summary>The call in the main file, then the one in each helper, down to this one.</summary>
    public List<CallSite> WithCallers() => Caller is null ? [this] : [.. Caller.WithCallers(), this];
}

/// <summary>A call that maps endpoints, such as <c>MapGet</c>.</summary>
/// <param name="Handler">The lambda or method that it was given, if any.</param>
internal sealed record EndpointCall(CallSite Site, MemberInfo? Handler);

/// <summary>A place in the code that adds one stage, if it runs.</summary>
/// <param name="Mark">The class or lambda that it adds.</param>
internal sealed record StageCallSite(MemberInfo? Mark, CallSite? Site)
{
    /// <summary>What the code of its branch adds, if it opens one.</summary>
    public List<StageCallSite> Branch { get; set; } = [];

    /// <summary>This place, then every one in its branch, however deep.</summary>
    public IEnumerable<StageCallSite> WithBranches() =>
        Branch.SelectMany(addition => addition.WithBranches()).Prepend(this);

    /// <summary>Whether this is the place that added the stage.</summary>
    public bool Made(Stage stage)
    {
        if (Mark is null || Site?.Ran == Ran.No)
        {
            return false;
        }

        if (stage.Marks.Contains(Mark))
        {
            return true;
        }

        // A stage inside a branch is met without its factory. It is known by the class that one creates.
        var isInBranch = stage.Parent is not null;
        return isInBranch && Mark is MethodBase factory && ClassesCreatedBy(factory).Any(stage.Marks.Contains);
    }

    private static IEnumerable<MemberInfo> ClassesCreatedBy(MethodBase method)
    {
        return IlReader.Read(method)
            .Where(instruction => instruction.Code == OpCodes.Newobj)
            .Select(instruction => instruction.Member.DeclaringType!);
    }
}
