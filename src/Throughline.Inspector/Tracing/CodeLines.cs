using System.Collections.Concurrent;
using System.Reflection;
using System.Reflection.Metadata;
using System.Runtime.CompilerServices;
using Throughline.Inspector.Source;
using Throughline.Inspector.Stages;

namespace Throughline.Inspector.Tracing;

/// <summary>Finds where a method or a class was written. It reads the symbols once for each.</summary>
internal sealed class CodeLines
{
    private readonly ConcurrentDictionary<MemberInfo, Place?> _places = new();
    private readonly DateTime _startedAt = DateTime.UtcNow;

    /// <returns>Null for code that has no symbols, as the framework's has none.</returns>
    /// <param name="symbols">For a caller that asks about much code, so that each file is opened once.</param>
    public SourceLine? Of(MemberInfo? code, Symbols? symbols = null)
    {
        var place = code is null ? null : _places.GetOrAdd(code, Find, symbols);
        return MayHaveMoved(place) ? null : place?.Line;
    }

    /// <summary>A hot reload moves code to other lines, and leaves the symbols as they were.</summary>
    private bool MayHaveMoved(Place? place) =>
        MetadataUpdater.IsSupported && File.Exists(place?.Path) && File.GetLastWriteTimeUtc(place.Path) > _startedAt;

    private static Place? Find(MemberInfo code, Symbols? shared)
    {
        try
        {
            using var own = new Symbols();
            var symbols = shared ?? own;
            return code is Type type ? FindType(symbols, type) : FindMethod(symbols, (MethodBase)code);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException
            or BadImageFormatException or InvalidOperationException or NotSupportedException)
        {
            // A line is a convenience. A method that was made at run time has none.
            return null;
        }
    }

    /// <summary>The top of a component's file, or else the first method of the class.</summary>
    private static Place? FindType(Symbols symbols, Type type)
    {
        var razorFile = StageNames.NameOf(type) + ".razor";
        if (symbols.FindFile(type.Assembly, razorFile) is { } top)
        {
            return new Place(top, Path: null);
        }

        return type.GetMethods(Closures.Declared)
            .Select(method => FindMethod(symbols, method))
            .FirstOrDefault(place => place is not null);
    }

    private static Place? FindMethod(Symbols symbols, MethodBase method)
    {
        // The compiler moves the body of an async method or an iterator into a class of its own.
        var stateMachine = method.GetCustomAttribute<StateMachineAttribute>()?.StateMachineType;
        var body = stateMachine?.GetMethod("MoveNext", Closures.Declared) ?? method;

        var statement = symbols.FindFirst(body);
        if (statement is null)
        {
            return null;
        }

        // A block's first statement is its brace, and the method's name is on the line above that.
        var isBrace = statement.Text?.ElementAtOrDefault(statement.FirstLine - 1)?.Trim() == "{";
        var line = isBrace ? statement.FirstLine - 1 : statement.FirstLine;
        return new Place(statement.At(line), statement.Path);
    }

    /// <param name="Path">The file, if an edit to it can move the line.</param>
    private sealed record Place(SourceLine Line, string? Path);
}
