using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;
using System.Reflection.PortableExecutable;
using System.Runtime.CompilerServices;
using Throughline.Inspector.Stages;

namespace Throughline.Inspector.Source;

/// <summary>The statement that an instruction belongs to.</summary>
/// <param name="Text">The whole file's lines, if they can be had.</param>
internal sealed record Statement(string Path, int FirstLine, int LastLine, string[]? Text)
{
    /// <summary>
    /// The file's name. Either slash may come before it: the build may be another system's.
    /// </summary>
    public string File => Path.Split('/', '\\').Last();

    /// <summary>Where the body of the method that holds it begins.</summary>
    public int MethodFirstLine { get; init; }

    public int MethodLastLine { get; init; }

    /// <inheritdoc cref="SourceLine.Path"/>
    public string? RelativePath { get; init; }

    /// <summary>One line of the statement's file.</summary>
    public SourceLine At(int line) => new(File, line) { Path = RelativePath ?? File };
}

/// <summary>
/// Finds the source of compiled code, as a debugger does. It reads the assembly's symbols, which are in
/// a .pdb file beside it, or inside it.
/// </summary>
internal sealed class Symbols : IDisposable
{
    private static readonly ConditionalWeakTable<Assembly, ProjectFolder> ProjectFolders = [];

    private readonly Dictionary<Assembly, MetadataReaderProvider?> _symbolsByAssembly = [];
    private readonly Dictionary<string, string[]?> _linesByPath = [];
    private readonly Dictionary<MethodBase, MethodStatements> _statementsByMethod = [];

    /// <summary>The statement that holds the instruction at that offset, or null with no symbols.</summary>
    public Statement? Find(MethodBase method, int offset)
    {
        var reader = Open(method.Module.Assembly)?.GetMetadataReader();
        if (reader is null)
        {
            return null;
        }

        if (!_statementsByMethod.TryGetValue(method, out var statements))
        {
            var methodHandle = MetadataTokens.MethodDefinitionHandle(method.MetadataToken);
            statements = new MethodStatements(reader.GetMethodDebugInformation(methodHandle).GetSequencePoints());
            _statementsByMethod[method] = statements;
        }

        if (statements.StartOf(offset) is not { } start)
        {
            return null;
        }

        var path = reader.GetString(reader.GetDocument(start.Document).Name);
        if (!_linesByPath.TryGetValue(path, out var lines))
        {
            lines = SourceText.ReadLines(reader, start.Document, path);
            _linesByPath[path] = lines;
        }

        var methodLines = statements.LinesIn(start.Document);
        return new Statement(path, start.StartLine, start.EndLine, lines)
        {
            MethodFirstLine = methodLines.First,
            MethodLastLine = methodLines.Last,
            RelativePath = AppFolderFor(method.Module.Assembly)?.PathTo(path),
        };
    }

    /// <summary>The first statement of a method, or null with no symbols.</summary>
    public Statement? FindFirst(MethodBase method)
    {
        var reader = Open(method.Module.Assembly)?.GetMetadataReader();
        if (reader is null)
        {
            return null;
        }

        var methodHandle = MetadataTokens.MethodDefinitionHandle(method.MetadataToken);
        var points = reader.GetMethodDebugInformation(methodHandle).GetSequencePoints();
        return Find(method, points.FirstOrDefault(point => !point.IsHidden).Offset);
    }

    /// <summary>The top of a file of that name, in any folder, if one was compiled into the assembly.</summary>
    public SourceLine? FindFile(Assembly assembly, string fileName)
    {
        var reader = Open(assembly)?.GetMetadataReader();
        var paths = reader?.Documents
            .Select(document => reader.GetString(reader.GetDocument(document).Name))
            .Where(path => path.Split('/', '\\')[^1] == fileName)
            .ToList();
        if (paths is null or [])
        {
            return null;
        }

        // Of several files with that name, none can be chosen.
        var path = paths is [var only] ? AppFolderFor(assembly)?.PathTo(only) : null;
        return new SourceLine(fileName, Line: 1) { Path = path ?? fileName };
    }

    public void Dispose()
    {
        foreach (var symbols in _symbolsByAssembly.Values)
        {
            symbols?.Dispose();
        }
    }

    /// <summary>A library's paths start at the project of the program that runs it.</summary>
    private ProjectFolder? AppFolderFor(Assembly assembly)
    {
        var app = assembly.EntryPoint is null ? Assembly.GetEntryAssembly() ?? assembly : assembly;
        var reader = Open(app)?.GetMetadataReader();
        return reader is null ? null : ProjectFolders.GetValue(app, _ => ProjectFolder.Of(reader));
    }

    private MetadataReaderProvider? Open(Assembly assembly)
    {
        if (_symbolsByAssembly.TryGetValue(assembly, out var alreadyOpen))
        {
            return alreadyOpen;
        }

        // The assemblies of a single-file app have no files of their own.
        if (!File.Exists(assembly.Location))
        {
            return null;
        }

        using var image = new PEReader(File.OpenRead(assembly.Location));
        image.TryOpenAssociatedPortablePdb(assembly.Location, OpenIfExists, out var symbols, out _);
        _symbolsByAssembly[assembly] = symbols;
        return symbols;
    }

    private static FileStream? OpenIfExists(string path) => File.Exists(path) ? File.OpenRead(path) : null;
}
