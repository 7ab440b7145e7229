namespace WebApp.IntegrationTests.Guide;

/// <summary>A site that shows its source to everyone, whatever the project's default is.</summary>
public sealed class PublicSourceSite : Site
{
    public PublicSourceSite() => this["Guide:PublishSource"] = "true";
}
