using System.Runtime.CompilerServices;
using WebApp.Articles;
using WebApp.Markup;
using WebApp.Media;
using WebApp.Transfer;

// These types are in WebApp.Content. A program that was compiled against an earlier release
// looks for them in this assembly.
[assembly: TypeForwardedTo(typeof(Slugs))]
[assembly: TypeForwardedTo(typeof(TagListAttribute))]
[assembly: TypeForwardedTo(typeof(MarkdownLimitException))]
[assembly: TypeForwardedTo(typeof(MarkdownLimits))]
[assembly: TypeForwardedTo(typeof(MarkdownRenderer))]
[assembly: TypeForwardedTo(typeof(RenderedMarkdown))]
[assembly: TypeForwardedTo(typeof(RootedLinks))]
[assembly: TypeForwardedTo(typeof(TextFile))]
[assembly: TypeForwardedTo(typeof(PictureReader))]
[assembly: TypeForwardedTo(typeof(PictureResult))]
[assembly: TypeForwardedTo(typeof(FileDates))]
[assembly: TypeForwardedTo(typeof(FrontMatter))]
[assembly: TypeForwardedTo(typeof(RefusedFileException))]
