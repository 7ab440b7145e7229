namespace WebApp.IntegrationTests.Localization;

public sealed class LocalizationTests(Site site) : IClassFixture<Site>
{
    [Theory]
    [InlineData("en", "en", "Articles")]
    [InlineData("en-US", "en-US", "Articles")]
    [InlineData("es", "es", "Artículos")]
    [InlineData("ES-es", "es-ES", "Artículos")]
    public async Task The_address_sets_the_language_and_links_keep_it(string segment, string culture, string heading)
    {
        await (await site.NewAuthorAsync()).WriteAsync();

        var page = await site.NewVisitor().GetAsync($"/{segment}/articles", ("Accept-Language", "de, en;q=0.5"));

        Assert.Equal((culture, heading), (page.Language, page.Heading));
        Assert.StartsWith($"/{culture}/articles/", page.Link(".articles h2 a"));
        Assert.Equal($"/{culture}/articles", page.Find("form[role=search]").GetAttribute("action"));
    }

    [Theory]
    [InlineData("es", "/es")]
    [InlineData("es-MX, en;q=0.8", "/es")]
    [InlineData("de, fr;q=0.9, it;q=0.8, es;q=0.7", "/es")]
    [InlineData("es;q=0, en-US", "/en-US")]
    [InlineData("de", "/en")]
    [InlineData(";;;", "/en")]
    public async Task The_root_follows_the_browsers_languages(string accepted, string target) =>
        Assert.Equal(target, (await site.NewVisitor().GetAsync("/", ("Accept-Language", accepted))).Location);

    [Fact]
    public async Task The_switcher_stays_on_the_page_and_is_remembered()
    {
        var visitor = site.NewVisitor();
        var english = await visitor.GetAsync("/en/articles?q=cache");

        var spanish = await visitor.OpenAsync(english.Link("a[hreflang=es]"));

        Assert.Equal("/es/articles?q=cache", spanish.Url.PathAndQuery);
        Assert.Equal("/es", (await visitor.GetAsync("/", ("Accept-Language", "en"))).Location);
    }

    [Fact]
    public async Task A_page_names_its_other_languages()
    {
        await using var hosted = new Site { ["Site:PublicUrl"] = "https://example.test/" };

        var page = await hosted.NewVisitor().GetAsync("/en-US/about");

        Assert.Equal("https://example.test/en/about", page.Link("link[hreflang=en]"));
        Assert.Equal("https://example.test/es/about", page.Link("link[hreflang=es]"));
    }

    [Fact]
    public async Task A_view_can_be_translated_whole_by_its_suffix() =>
        Assert.Equal("Acerca de este sitio", (await site.NewVisitor().GetAsync("/es-ES/about")).Heading);

    [Fact]
    public async Task The_messages_of_the_sites_own_validation_attributes_are_translated()
    {
        var page = await site.NewVisitor().GetAsync($"/es/articles?q={new string('a', 201)}");

        Assert.Contains("Una búsqueda admite como máximo 200 caracteres.", page.Text(".lead"));
    }

    [Fact]
    public async Task Validation_and_identity_messages_are_translated()
    {
        var visitor = site.NewVisitor();

        var invalid = await visitor.SubmitAsync("/es/account/register", new { Email = "nope", Password = "x" });
        var weakValues = new { visitor.Email, Password = "x", DisplayName = "Ana" };
        var weak = await visitor.SubmitAsync("/es/account/register", weakValues);

        Assert.Equal(
            ["Eso no parece una dirección de correo.", "El campo Nombre público es obligatorio."],
            invalid.Errors);
        Assert.Equal(["La contraseña necesita al menos 8 caracteres."], weak.Errors);
    }

    [Theory]
    [InlineData("en", @"^[A-Z][a-z]+ \d+, \d{4}$")]
    [InlineData("es", @"^\d+ de [a-z]+ de \d{4}$")]
    public async Task Dates_are_written_the_local_way(string culture, string pattern)
    {
        var article = await (await site.NewAuthorAsync()).WriteAsync();

        Assert.Matches(pattern, (await site.NewVisitor().GetAsync($"/{culture}/articles/{article.Slug}")).Text("time"));
    }

    [Fact]
    public async Task The_login_redirect_keeps_the_language()
    {
        var page = await site.NewVisitor().OpenAsync("/es/write");

        Assert.Equal(
            ("/es/account/login?returnUrl=%2Fes%2Fwrite", "Iniciar sesión"),
            (page.Url.PathAndQuery, page.Heading));
    }

    [Fact]
    public async Task Localization_is_a_filter_so_other_endpoints_never_meet_it()
    {
        Assert.Equal("es", (await site.NewVisitor().GetAsync("/es")).Header("Content-Language"));
        var time = await site.NewVisitor().GetAsync("/api/time", ("Accept-Language", "es"));
        Assert.Null(time.Header("Content-Language"));
    }
}
