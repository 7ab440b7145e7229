using System.Text;
using System.Text.Encodings.Web;

namespace Throughline.Inspector.Web;

/// <summary>The pages' files, embedded in the assembly. A name picks from that fixed set and never touches the disk.</summary>
internal static class Assets
{
    private static readonly Dictionary<string, string> Types = new() { [".js"] = "text/javascript", [".css"] = "text/css" };

    public static IResult File(string name) =>
        Types.TryGetValue(Path.GetExtension(name), out var type) && Read(name) is { } text ? Results.Text(text, type, Encoding.UTF8) : Results.NotFound();

    /// <param name="root">Where the inspector is mounted.</param>
    public static IResult Page(string name, PathString root) =>
        Results.Text(Read(name)!.Replace("{root}", HtmlEncoder.Default.Encode(root.ToUriComponent())), "text/html", Encoding.UTF8);

    private static string? Read(string name)
    {
        using var stream = typeof(Assets).Assembly.GetManifestResourceStream(name);
        return stream is null ? null : new StreamReader(stream).ReadToEnd();
    }
}
