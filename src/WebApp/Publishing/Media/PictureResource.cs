using System.ComponentModel;

namespace WebApp.Media;

[Description("A picture, as the API and the pages describe it.")]
public sealed record PictureResource(
    string Name,
    [property: Description("From the site's root, as Markdown takes it. Pages put the path base in front.")] string Url,
    int Width,
    int Height)
{
    internal static PictureResource From(string name)
    {
        var url = PictureAddress.Of(name);
        PictureAddress.TryGetSize(url, out var width, out var height);
        return new PictureResource(name, url, width, height);
    }
}
