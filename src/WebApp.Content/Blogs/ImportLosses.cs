namespace WebApp.Transfer;

/// <summary>A kind of thing that an import cannot bring across, with its name for one and for several.</summary>
internal sealed record LossKind(string One, string Several)
{
    public static readonly LossKind File = new("file skipped", "files skipped");
    public static readonly LossKind Hidden = new("post kept as a draft", "posts kept as drafts");
    public static readonly LossKind Embed = new("embed made a link", "embeds made links");
    public static readonly LossKind Element = new("HTML element left out", "HTML elements left out");
    public static readonly LossKind Control =
        new("post with control characters left out", "posts with control characters left out");
    public static readonly LossKind Tag =
        new("shortcode or Liquid tag left as text", "shortcodes or Liquid tags left as text");
    public static readonly LossKind Math = new("post with math left as text", "posts with math left as text");
    public static readonly LossKind Link = new("dead link", "dead links");
    public static readonly LossKind Picture = new("missing picture", "missing pictures");
    public static readonly LossKind Cover = new("cover picture left out", "cover pictures left out");
    public static readonly LossKind Address = new("old address left out", "old addresses left out");
    public static readonly LossKind Category = new("category with no room as a tag", "categories with no room as tags");
    public static readonly LossKind Date = new("post with no date", "posts with no date");
}

/// <summary>Collects what did not come across, for the summary at the end of an import.</summary>
internal sealed class ImportLosses
{
    private const int MaxDetail = 200;

    private readonly List<(LossKind Kind, string Path, string Detail)> _all = [];

    public void Add(LossKind kind, string path, string detail) =>
        _all.Add((kind, path, detail.Length > MaxDetail ? detail[..MaxDetail] + "…" : detail));

    /// <summary>Names each one, then counts them, so that the counts are on screen however long the list is.</summary>
    public void Summarize(ITransferReport report)
    {
        var kinds = _all.Distinct().GroupBy(loss => loss.Kind).ToList();
        foreach (var (kind, path, detail) in kinds.SelectMany(losses => losses))
        {
            report.Warn(path, $"{kind.One}: {detail}");
        }

        if (kinds.Count > 0)
        {
            var counts = kinds.Select(losses => Count(losses.Key, losses.Count()));
            report.Say($"Did not come across: {string.Join(", ", counts)}.");
        }
    }

    private static string Count(LossKind kind, int count) => $"{count} {(count == 1 ? kind.One : kind.Several)}";
}
