using WebApp.Articles;

namespace WebApp.Profiles;

/// <summary>A released name, kept for code that uses it. A profile's model is <see cref="PublicProfile"/>.</summary>
[Obsolete("Use PublicProfile.")]
public sealed record ProfilePage(
    string Id, string DisplayName, string? VanityUrl, string Bio, Paged<ArticleSummary> Articles);
