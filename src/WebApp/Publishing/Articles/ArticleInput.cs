using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using WebApp.Markup;

namespace WebApp.Articles;

[Description("What an author sends, and its limits. Every way of writing an article uses this class.")]
public class ArticleInput
{
    public const int MaxTitle = 200;
    public const int MaxBody = 100_000;

    [Display(Name = "Title")]
    [Required(ErrorMessage = "{0} is required.")]
    [StringLength(MaxTitle, ErrorMessage = "{0} can have at most {1} characters.")]
    [PlainText]
    public string? Title
    {
        get;
        set => field = value?.ReplaceLineEndings(" ").Trim();
    }

    [Description("Markdown. A browser sends each line break as two characters; they count as one.")]
    [Display(Name = "Body")]
    [Required(ErrorMessage = "{0} is required.")]
    [StringLength(MaxBody, ErrorMessage = "{0} can have at most {1} characters.")]
    [PlainText]
    public string? Body
    {
        get;
        set => field = value?.Replace("\r\n", "\n");
    }

    [Description("An entry may be several tags with commas between them, as a text box sends them.")]
    [Display(Name = "Tags")]
    [TagList]
    [PlainText]
    public string?[]? Tags { get; set; }

    [Description("The last part of the address. Left out, it is made from the title or stays as it is.")]
    [Display(Name = "Slug")]
    [StringLength(Slugs.MaxChosenLength, ErrorMessage = "{0} can have at most {1} characters.")]
    [PlainText]
    public string? Slug
    {
        get;
        set => field = string.IsNullOrWhiteSpace(value) ? null : value.Trim();
    }

    public bool Draft { get; set; }
}
