using Microsoft.Extensions.DependencyInjection;
using WebApp.Transfer;

namespace WebApp.IntegrationTests.Transfer;

/// <summary>In these tests, NAME in a path stands for the post's slug.</summary>
public sealed class BlogSettingsImportTests(Site site) : IClassFixture<Site>, IDisposable
{
    private const string HugoPost = "content/posts/NAME.md";
    private const string JekyllPost = "_posts/2020-03-04-NAME.md";
    private const string JekyllPostInFolder = "_posts/wip/2020-03-04-NAME.md";
    private const string WipIsUnpublished = "defaults: [{scope: {path: _posts/wip}, values: {published: false}}]";

    private readonly TempFolder _files = new();
    private readonly string _slug = Unique.Word();

    private string Address => $"/en/articles/{_slug}";

    [Theory]
    [InlineData("", "draft: true", "a draft there too")]
    [InlineData("", "EXPIRYDATE: 2021-01-01", "expiryDate")]
    [InlineData("", "unpublishdate: soon", "not understood")]
    [InlineData("", "date: 2020-01-01\npublishDate: 2999-01-01", "future")]
    [InlineData("", "build: {render: link}", "build.render")]
    [InlineData("", "_build: {render: false}", "build.render")]
    [InlineData("", "headless: true\narticle_id: 9001", "headless")]
    [InlineData("", "outputs: [json]", "outputs")]
    [InlineData("frontmatter: {expiryDate: [until]}", "until: 2021-01-01", "expiryDate")]
    [InlineData("ignoreFiles: ['posts$']", "", "ignoreFiles")]
    [InlineData("ignoreFiles: ['^/home/me/blog/content/posts/']", "", "ignoreFiles")]
    [InlineData("ignoreFiles: ['(']", "", "not understood")]
    [InlineData("cascade: [{draft: true, target: {path: '/{notes,posts}/**'}}]", "", "cascade")]
    [InlineData("cascade: [{draft: false, target: {sites: {}}}, {draft: true}]", "", "cascade")]
    [InlineData("module: {mounts: [{source: content, target: content, excludeFiles: posts}]}", "", "mounts")]
    [InlineData("module: {mounts: [{source: content, target: content, files: ['! posts/*']}]}", "", "mounts")]
    [InlineData("module: {mounts: [{source: other, target: content}]}", "", "mounts")]
    [InlineData("disableKinds: [page]", "", "disableKinds")]
    [InlineData("languages: {en: {disabled: true}}", "", "disabled")]
    [InlineData("renderSegments: [home]", "", "not understood")]
    [InlineData("title: [", "", "hugo.yaml cannot be read")]
    public async Task What_hugo_would_not_publish_is_a_draft(string settings, string keys, string reason)
    {
        _files.Write("blog/hugo.yaml", settings);
        WritePost(HugoPost, keys);

        await AssertDraftAsync(reason);
    }

    [Theory]
    [InlineData("content/_index.md", "+++\n[cascade]\ndraft = true\n+++\n", "cascade")]
    [InlineData("content/posts/_index.en.md", "---\ncascade: {build: {render: never}}\n---\n", "build.render")]
    [InlineData("content/posts/_index.md", """{ "cascade": { "draft": true } }""", "not understood")]
    [InlineData("content/posts/index.html", "<p>", "resource")]
    [InlineData("config/production/hugo.json", """{ "ignoreFiles": ["posts"] }""", "ignoreFiles")]
    [InlineData("config/_default/cascade.toml", "draft = true", "cascade")]
    public async Task Another_file_of_a_hugo_blog_can_hide_a_post(string path, string text, string reason)
    {
        _files.Write("blog/hugo.toml", "");
        _files.Write("blog/" + path, text);
        WritePost(HugoPost);

        await AssertDraftAsync(reason);
    }

    [Theory]
    [InlineData("exclude: [_posts/wip]", JekyllPostInFolder, "", "exclude")]
    [InlineData("exclude: ['*wip*']", JekyllPostInFolder, "", "exclude")]
    [InlineData("x: &x [old/]\nexclude: *x", "old/" + JekyllPost, "", "exclude")]
    [InlineData(WipIsUnpublished, JekyllPostInFolder, "", "defaults")]
    [InlineData(WipIsUnpublished, JekyllPostInFolder, "Published: true", "defaults")]
    [InlineData("x: &x {published: no}\ndefaults: [{values: {<<: *x}}]", JekyllPost, "", "defaults")]
    [InlineData("", JekyllPost, "published:", "empty")]
    [InlineData("", JekyllPost, "date: 2999-01-01", "future")]
    [InlineData("", "_posts/NAME.md", "date: 2020-01-01", "no date")]
    [InlineData("", "_posts/_old/2020-03-04-NAME.md", "", "passes over")]
    [InlineData("", "_old/" + JekyllPost, "", "passes over")]
    [InlineData("collections: [notes]", "_notes/NAME.md", "", "output")]
    [InlineData("collections_dir: all", JekyllPost, "", "collections_dir")]
    [InlineData("source: site", JekyllPost, "", "source")]
    [InlineData("limit_posts: 3", JekyllPost, "", "not understood")]
    public async Task What_jekyll_would_not_publish_is_a_draft(
        string settings, string path, string keys, string reason)
    {
        _files.Write("blog/_config.yml", settings);
        WritePost(path, keys);

        await AssertDraftAsync(reason);
    }

    [Fact]
    public async Task Hugo_settings_that_cannot_be_read_hide_the_posts_of_any_content_folder()
    {
        _files.Write("blog/hugo.toml", "contentDir = 'writing");
        WritePost("writing/NAME.md");

        await AssertDraftAsync("hugo.toml cannot be read");
    }

    [Theory]
    [InlineData("")]
    [InlineData("blog/_posts/wip")]
    public async Task The_settings_count_when_a_folder_above_or_below_them_is_imported(string folder)
    {
        _files.Write("blog/_config.yml", WipIsUnpublished);
        WritePost(JekyllPostInFolder);

        await AssertDraftAsync("defaults", folder);
    }

    [Theory]
    [InlineData("hugo.yaml", "", HugoPost, "expiryDate: 2999-01-01\nbuild: {list: never}")]
    [InlineData("hugo.yaml", "", "content/posts/NAME/index.md", "")]
    [InlineData("hugo.yaml", "buildFuture: true", HugoPost, "date: 2999-01-01")]
    [InlineData("hugo.yaml", "cascade: {draft: true}", HugoPost, "draft: false")]
    [InlineData("hugo.yaml", "cascade: {draft: true, target: {path: /notes/**}}", HugoPost, "")]
    [InlineData("hugo.yaml", "cascade: {draft: true, _target: {kind: section}}", HugoPost, "")]
    [InlineData("hugo.yaml", "module: {mounts: [{source: a, target: static}]}", HugoPost, "")]
    [InlineData("_config.yml", WipIsUnpublished, JekyllPostInFolder, "published: true")]
    [InlineData("_config.yml", WipIsUnpublished, JekyllPost, "")]
    [InlineData("_config.yml", "---\nfuture: true\n---\n", JekyllPost, "date: 2999-01-01")]
    [InlineData("_config.yml", "include: [_old]", "_old/" + JekyllPost, "")]
    [InlineData("_config.yml", "collections: {notes: {output: true}}", "_notes/NAME.md", "")]
    [InlineData("_config.yml", "exclude: ['*']", "NAME.md", "article_id: 9002\nslug: NAME\nlang: en\nlastmod:")]
    [InlineData("notes.txt", "", "NAME.md", "date: 2999-01-01")]
    public async Task What_was_public_stays_public(string file, string settings, string path, string keys)
    {
        _files.Write("blog/" + file, settings);
        WritePost(path, keys);

        Assert.DoesNotContain("kept as a draft", await ImportAsync());
        Assert.Equal(HttpStatusCode.OK, (await site.NewVisitor().GetAsync(Address)).Status);
    }

    [Theory]
    [InlineData("timezone: Asia/Shanghai", "date: 2020-03-04 20:00:00", "/2020/03/05/NAME.html")]
    [InlineData("timezone: Asia/Shanghai", "date: 2020-03-04 20:00", "/2020/03/04/NAME.html")]
    [InlineData("defaults: [{values: {categories: [a]}}]", "categories: b", "/a/b/2020/03/04/NAME.html")]
    [InlineData("defaults: [{values: {category: a}}]", "category: b", "/b/2020/03/04/NAME.html")]
    public async Task Jekylls_settings_give_the_old_address(string settings, string keys, string oldAddress)
    {
        _files.Write("blog/_config.yml", settings);
        WritePost(JekyllPost, keys);
        await ImportAsync();

        Assert.Equal(Address, (await site.NewVisitor().GetAsync(oldAddress.Replace("NAME", _slug))).Location);
    }

    [Fact]
    public async Task Hugo_may_have_taken_the_accents_out_of_an_old_address()
    {
        _files.Write("blog/hugo.yaml", "removePathAccents: true");
        WritePost("content/canción/NAME.md");
        await ImportAsync();

        Assert.Equal(Address, (await site.NewVisitor().GetAsync($"/cancion/{_slug}/")).Location);
    }

    [Theory]
    [InlineData("hugo.yaml", "frontmatter: {date: [':filename']}", "frontmatter.date")]
    [InlineData("hugo.yaml", "module: {mounts: [{source: content, target: content/a}]}", "module.mounts")]
    [InlineData("content/_index.md", "---\ncascade: {url: /:slug/}\n---\n", "cascade")]
    [InlineData("_config.yml", "timezone: Nowhere/Land", "timezone")]
    public async Task A_setting_that_changes_addresses_otherwise_is_named(string file, string text, string name)
    {
        _files.Write("blog/" + file, text);
        WritePost(HugoPost);

        Assert.Contains($"The setting '{name}' changes addresses", await ImportAsync());
    }

    [Fact]
    public async Task Styles_and_scripts_are_left_out_and_embeds_become_links()
    {
        WritePost("NAME.md", body: """
            <style>
            p { color: red; }
            </style>

            A `<script>` in code stays.

            <script>alert(1)</script>

            <div><IFRAME src="//video.test/1?a=1&amp;b=2"></IFRAME></div>

            <video controls>
              <source src="https://video.test/2.mp4">
            </video>
            """);

        var output = await ImportAsync();

        Assert.Contains("2 HTML elements left out, 2 embeds made links", output);
        var page = await site.NewVisitor().GetAsync(Address);
        string[] links = ["https://video.test/1?a=1&b=2", "https://video.test/2.mp4"];
        Assert.Equal(links, page.Texts("article a[href^='https://video.test']"));
        Assert.Contains("A <script> in code stays.", page.Texts("article p"));
        Assert.DoesNotMatch("color: red|alert", page.Texts("html")[0]);
    }

    [Fact]
    public async Task A_terminals_colour_codes_are_left_out()
    {
        WritePost("NAME.md", body: "```\n\e[32mok\e[0m\n```");

        Assert.Contains("control characters left out: the first is on line 6", await ImportAsync());
        Assert.Equal(["ok"], (await site.NewVisitor().GetAsync(Address)).Texts("article pre code"));
    }

    public void Dispose() => _files.Dispose();

    private void WritePost(string path, string keys = "", string body = "Text.") => _files.Write(
        "blog/" + path.Replace("NAME", _slug),
        $"---\ntitle: Title\n{keys.Replace("NAME", _slug)}\n---\n{body}");

    private async Task AssertDraftAsync(string reason, string folder = "blog")
    {
        var output = await ImportAsync(folder);

        Assert.Contains("1 added", output);
        Assert.Matches($"{_slug}.md: post kept as a draft: .*{reason}", output);
        Assert.Equal(HttpStatusCode.NotFound, (await site.NewVisitor().GetAsync(Address)).Status);
    }

    private async Task<string> ImportAsync(string folder = "blog")
    {
        await using var scope = site.Services.CreateAsyncScope();
        await using var output = new StringWriter();
        var report = new TransferReport(output, output);
        await ActivatorUtilities.CreateInstance<Importer>(scope.ServiceProvider, report).ImportAsync(_files[folder]);
        return output.ToString();
    }
}
