namespace Throughline.Rewrite.Tests.Apache;

/// <summary>The forms that Apache's files are commonly written in, which the framework's importer misreads.</summary>
public sealed class ApacheRuleTests(ApacheRuleTests.ServerFile server, ApacheRuleTests.DirectoryFile directory)
    : IClassFixture<ApacheRuleTests.ServerFile>, IClassFixture<ApacheRuleTests.DirectoryFile>
{
    [Theory]
    [InlineData("http://localhost/shop/cart", "301 https://localhost/shop/cart")]
    [InlineData("https://localhost/shop/cart", "404")]
    [InlineData("/diary/spring/", "301 /en/articles/spring")]
    [InlineData("/issue/42", "301 /a/42")]
    [InlineData("/issue/dd", "404")]
    [InlineData("/team.php", "301 /en/about")]
    [InlineData("/team-php", "404")]
    [InlineData("/view.php?story=7", "301 /a/7")]
    [InlineData("/view.php?story=x", "404")]
    [InlineData("/topics?from=mail", "301 /en?tag=news")]
    [InlineData("/labels?from=mail", "301 /en?tag=news&from=mail")]
    [InlineData("/start?from=mail", "301 /en?from=mail")]
    [InlineData("/forum", "302 https://forum.example.org/start")]
    [InlineData("/switched/off", "404")]
    [InlineData("/switched/on", "301 /es")]
    public async Task A_server_file_is_read_as_Apache_reads_it(string url, string answer) =>
        Assert.Equal(answer, await server.AnswerAsync(url));

    [Theory]
    [InlineData("phone", "302 /es")]
    [InlineData("desk", "404")]
    public async Task A_condition_can_test_any_header(string device, string answer) =>
        Assert.Equal(answer, await server.AnswerAsync("/get/app", ("X-Device", device)));

    [Theory]
    [InlineData("/news/caching", "301 /en/articles/caching")]
    [InlineData("/slashed/caching", "301 /en/articles/caching")]
    [InlineData("/relative/x", "302 /en/about")]
    [InlineData("http://www.example.test/en/about", "301 https://example.test/en/about")]
    [InlineData("/manual", "301 /en/articles")]
    [InlineData("/manual/caching?x=1", "301 /en/articles/caching?x=1")]
    [InlineData("/manuals/caching", "404")]
    [InlineData("/sale", "302 /es")]
    [InlineData("/closed", "410")]
    [InlineData("/item-12.htm", "301 /a/12")]
    [InlineData("/keys/site.pem", "403")]
    [InlineData("/en", "200")]
    public async Task An_htaccess_file_is_read_as_Apache_reads_it(string url, string answer)
    {
        Assert.Equal(answer, await directory.AnswerAsync(url));
        Assert.Empty(directory.Warnings);
    }

    public sealed class ServerFile : TinyApp
    {
        public ServerFile() => WithRules("site.conf", """
            RewriteEngine On
            RewriteCond %{HTTPS} !=on
            RewriteRule ^/shop/(.*)$ https://%{SERVER_NAME}/shop/$1 [R=301,L]
            RewriteRule ^/diary/([a-z]+)/$ /en/articles/$1 [R=301,L]
            RewriteRule ^/issue/(\d+)$ /a/$1 [R=301,L]
            RewriteRule ^/team\.php$ /en/about [R=301,L]
            RewriteCond %{QUERY_STRING} ^story=(\d+)$
            RewriteRule ^/view\.php$ /a/%1? [R=301,L]
            RewriteRule ^/topics$ /en?tag=news [R=301,L]
            RewriteRule ^/labels$ /en?tag=news [R=301,L,QSA]
            RewriteRule ^/start$ /en [R=301,L]
            RewriteRule ^/forum$ https://forum.example.org/start [L]
            RewriteCond %{HTTP:X-Device} =phone
            RewriteRule ^/get/app$ /es [R,L]
            <IfModule !mod_rewrite.c>
                RewriteRule ^/switched/off$ /es [R=301,L]
            </IfModule>
            <ifmodule mod_rewrite.c>
                RewriteRule ^/switched/on$ /es [R=301,L]
            </ifmodule>
            """);
    }

    public sealed class DirectoryFile : TinyApp
    {
        public DirectoryFile() => WithRules(".htaccess", """
            Options -Indexes
            AddDefaultCharset utf-8
            Require all granted
            RewriteEngine On
            RewriteBase /en/
            RewriteRule ^ - [E=SEEN:1]
            RewriteCond %{HTTP_HOST} ^www\.(.+)$ [NC]
            RewriteRule (.*) https://%1/$1 [L,R=301]
            RewriteRule ^news/(.+)$ /en/articles/$1 [R=301,L]
            RewriteRule ^/slashed/(.+)$ /en/articles/$1 [R=301,L]
            RewriteRule ^relative/x$ about [R,L]
            RewriteRule \.pem$ - [F]
            Redirect permanent /manual /en/articles
            Redirect /sale /es
            Redirect gone /closed
            RedirectMatch 301 ^/item-(\d+)\.htm$ /a/$1
            """);
    }
}
