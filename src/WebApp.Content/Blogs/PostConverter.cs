using System.Text.RegularExpressions;
using WebApp.Media;

namespace WebApp.Transfer;

/// <summary>Makes another engine's post into an article of this site, and notes what is lost on the way.</summary>
internal sealed partial class PostConverter
{
    private static readonly string[] CoverKeys =
        ["image", "cover", "cover_image", "featured_image", "featuredImage", "header-img", "thumbnail"];

    private readonly Blog _blog;
    private readonly TimeZoneInfo _zone;
    private readonly ImportLosses _losses;
    private readonly Lazy<PostIndex> _posts;
    private readonly PostPictures _pictures;
    private readonly PostLinks _links;

    /// <param name="readAllPosts">Called at the first link to a post, because it may lead to a later file.</param>
    /// <param name="zone">The time zone of a date that names none.</param>
    public PostConverter(
        BlogFolder folder, Func<IEnumerable<BlogPost>> readAllPosts, TimeZoneInfo zone, IImportTarget site)
    {
        _blog = folder.Blog;
        _zone = zone;
        _losses = folder.Losses;
        _posts = new Lazy<PostIndex>(() => new PostIndex(_blog, readAllPosts(), zone));
        _pictures = new PostPictures(_blog, site, _losses);
        _links = new PostLinks(site, _blog, _posts, _pictures, _losses);
    }

    public PostAddresses FindOldAddresses(BlogPost file)
    {
        var addresses = PostAddresses.Of(file, _blog, _zone);
        addresses.Unusable.ForEach(address => _losses.Add(LossKind.Address, file.Path, address));
        return addresses;
    }

    /// <summary>For a file that the export command wrote, whose text needs no converting.</summary>
    /// <returns>The pictures whose address changed on the way in.</returns>
    public async Task<List<(string From, string To)>> CopyExportedPicturesAsync(BlogPost file, string ownerId)
    {
        List<(string From, string To)> moved = [];
        foreach (var address in PictureAddress.NamesIn(file.Body).Select(PictureAddress.Of))
        {
            var newAddress = await _pictures.CopyAsync(address, file, ownerId, ownAddress: null);
            if (newAddress is not null && newAddress != address)
            {
                moved.Add((address, newAddress));
            }
        }

        return moved;
    }

    /// <summary>Turns template tags into Markdown, copies the pictures in and points the links at this site.</summary>
    /// <exception cref="RefusedFileException">The text would take too long to convert.</exception>
    public async Task<string> ConvertBodyAsync(BlogPost file, string ownerId, string? ownAddress)
    {
        try
        {
            var body = new TemplateTags(_blog, file, _posts, _losses).Convert(file.Body);
            body = new EmbeddedHtml(file, _losses).Convert(body);
            var withNewLinks = await _links.RewriteAsync(body, file, ownerId, ownAddress);
            NoteMath(file, body);
            return withNewLinks;
        }
        catch (RegexMatchTimeoutException)
        {
            throw new RefusedFileException("It has too many tags or links that are never closed.");
        }
    }

    /// <summary>Notes what the front matter says that an article has no place for.</summary>
    public void NoteLostKeys(BlogPost file)
    {
        if (file.PublishedAt is null && !file.IsDraft)
        {
            _losses.Add(LossKind.Date, file.Path, "no date was found, so it has that of its first import");
        }

        foreach (var category in file.Header.CategoriesAsTags().Except(file.Tags))
        {
            _losses.Add(LossKind.Category, file.Path, category);
        }

        var cover = CoverKeys
            .Select(key => file.Header.Setting(key))
            .Select(value => value is FrontMatter details ? details.Setting("image") ?? details.Setting("path") : value)
            .OfType<string>()
            .FirstOrDefault(PostPictures.IsPicture);
        if (cover is not null)
        {
            _losses.Add(LossKind.Cover, file.Path, cover);
        }
    }

    private void NoteMath(BlogPost file, string body)
    {
        var formulas = Formula().Matches(body);
        if (formulas.Count == 0)
        {
            return;
        }

        var code = new CodeRanges(body, countIndented: true);
        var first = formulas.FirstOrDefault(formula => !code.Contains(formula.Index));
        if (first is not null)
        {
            _losses.Add(LossKind.Math, file.Path, first.Value);
        }
    }

    // $$…$$, \\(…\\), or $…$ around a sign that a sentence about prices would not have.
    [GeneratedRegex(
        @"\$\$[^$]+\$\$|\\\\?\([^\n]{0,200}?[\\^_=][^\n]{0,200}?\\\)"
        + @"|\$(?!\s)[^$\n]{0,200}[\\^_=][^$\n]{0,200}(?<!\s)\$(?!\w)",
        RegexOptions.None,
        matchTimeoutMilliseconds: 2000)]
    private static partial Regex Formula();
}
