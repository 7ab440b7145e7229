namespace WebApp.IntegrationTests.Compatibility;

public sealed class ContentTypeForwardTests
{
    [Theory]
    [InlineData("WebApp.Articles.Slugs")]
    [InlineData("WebApp.Articles.TagListAttribute")]
    [InlineData("WebApp.Markup.MarkdownLimitException")]
    [InlineData("WebApp.Markup.MarkdownLimits")]
    [InlineData("WebApp.Markup.MarkdownRenderer")]
    [InlineData("WebApp.Markup.RenderedMarkdown")]
    [InlineData("WebApp.Markup.RootedLinks")]
    [InlineData("WebApp.Markup.TextFile")]
    [InlineData("WebApp.Media.PictureReader")]
    [InlineData("WebApp.Media.PictureResult")]
    [InlineData("WebApp.Media.PictureResult+Added")]
    [InlineData("WebApp.Media.PictureResult+Refused")]
    [InlineData("WebApp.Transfer.FileDates")]
    [InlineData("WebApp.Transfer.FrontMatter")]
    [InlineData("WebApp.Transfer.RefusedFileException")]
    public void A_released_type_is_found_through_the_sites_assembly(string name)
    {
        var type = Type.GetType($"{name}, WebApp", throwOnError: true)!;

        Assert.Equal("WebApp.Content", type.Assembly.GetName().Name);
    }
}
