using System.IO.Compression;
using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;
using System.Reflection.PortableExecutable;
using System.Security.Cryptography;

namespace Throughline.Inspector.Source;

/// <summary>The statement that an instruction belongs to.</summary>
/// <param name="Text">The whole file's lines, if they can be had.</param>
internal sealed record Statement(string Path, int FirstLine, int LastLine, string[]? Text)
{
    public string File => Path[(Path.LastIndexOfAny(['/', '\\']) + 1)..];
}

/// <summary>Reads lines and source text from the portable symbols beside an assembly, or inside it.</summary>
internal sealed class Symbols : IDisposable
{
    private static readonly Guid EmbeddedSource = new("0E8A571B-6926-466E-B4AD-8AB04611F5FE");

    private readonly Dictionary<Assembly, MetadataReaderProvider?> _assemblies = [];
    private readonly Dictionary<string, string[]?> _files = [];

    public Statement? Find(MethodBase method, int offset)
    {
        if (Open(method.Module.Assembly)?.GetMetadataReader() is not { } reader)
        {
            return null;
        }

        var point = reader.GetMethodDebugInformation(MetadataTokens.MethodDefinitionHandle(method.MetadataToken))
            .GetSequencePoints().LastOrDefault(point => !point.IsHidden && point.Offset <= offset);
        if (point.Document.IsNil)
        {
            return null;
        }

        var path = reader.GetString(reader.GetDocument(point.Document).Name);
        if (!_files.TryGetValue(path, out var text))
        {
            _files[path] = text = ToLines(ReadEmbedded(reader, point.Document) ?? ReadFromDisk(reader, point.Document, path));
        }

        return new Statement(path, point.StartLine, point.EndLine, text);
    }

    public void Dispose()
    {
        foreach (var provider in _assemblies.Values)
        {
            provider?.Dispose();
        }
    }

    private MetadataReaderProvider? Open(Assembly assembly)
    {
        if (!_assemblies.TryGetValue(assembly, out var provider) && File.Exists(assembly.Location))
        {
            using var image = new PEReader(File.OpenRead(assembly.Location));
            image.TryOpenAssociatedPortablePdb(assembly.Location, path => File.Exists(path) ? File.OpenRead(path) : null, out provider, out _);
            _assemblies[assembly] = provider;
        }

        return provider;
    }

    private static byte[]? ReadEmbedded(MetadataReader reader, DocumentHandle document)
    {
        var embedded = reader.GetCustomDebugInformation(document).Select(reader.GetCustomDebugInformation)
            .Where(information => reader.GetGuid(information.Kind) == EmbeddedSource)
            .Select(information => reader.GetBlobBytes(information.Value))
            .FirstOrDefault();

        // Four bytes give the inflated length, or zero for text that is stored as it is.
        if (embedded is null || BitConverter.ToInt32(embedded) == 0)
        {
            return embedded?[4..];
        }

        var bytes = new byte[BitConverter.ToInt32(embedded)];
        using var inflated = new DeflateStream(new MemoryStream(embedded[4..]), CompressionMode.Decompress);
        inflated.ReadExactly(bytes);
        return bytes;
    }

    // Only the very file that was compiled: an edited one would put the stages on the wrong lines.
    private static byte[]? ReadFromDisk(MetadataReader reader, DocumentHandle document, string path) =>
        File.Exists(path) && File.ReadAllBytes(path) is var bytes && SHA256.HashData(bytes).SequenceEqual(reader.GetBlobBytes(reader.GetDocument(document).Hash))
            ? bytes
            : null;

    private static string[]? ToLines(byte[]? bytes) =>
        bytes is null ? null : new StreamReader(new MemoryStream(bytes)).ReadToEnd().ReplaceLineEndings("\n").TrimEnd('\n').Split('\n');
}
