namespace Throughline.Rewrite.Tests.Iis;

/// <summary>The expected answers follow IIS's documentation. IIS itself is not run.</summary>
public sealed class IisRuleTests(IisRuleTests.AppWithRules app) : IClassFixture<IisRuleTests.AppWithRules>
{
    [Theory]
    [InlineData("/plain/Routing?a=1", "301 /en/articles/Routing?a=1")]
    [InlineData("/plain/caf%C3%A9%3F", "301 /en/articles/caf%C3%A9%3F")]
    [InlineData("/WILD/a/b.htm", "302 /to/b/a")]
    [InlineData("/wild/a/bxhtm", "404")]
    [InlineData("/exact(1).aspx", "303 /to/exact")]
    [InlineData("/exact(1).aspx2", "404")]
    [InlineData("/Cased.x", "307 /to/cased")]
    [InlineData("/cased.x", "404")]
    [InlineData("/men%C3%BA%20del%20d%C3%ADa", "301 /to/men%C3%BA")]
    [InlineData("/under_score.x", "301 /to/underscore")]
    [InlineData("/off.x", "404")]
    [InlineData("/removed.x", "404")]
    [InlineData("/cleared.x", "404")]
    public async Task Patterns_match_the_decoded_path(string url, string answer) =>
        Assert.Equal(answer, await AskAsync(url));

    [Theory]
    [InlineData("/query/own?utm=x", "301 /to?tag=a&utm=x#top")]
    [InlineData("/query/dropped?utm=x", "301 /to")]
    [InlineData("/lower/CAF%C3%89%3Fx%2541", "301 /to/caf%C3%A9%3fx%2541")]
    [InlineData("/encode/a%20%26b", "301 /to?q=a%20%26b")]
    [InlineData("/decode.x?u=a%2Fb", "301 /to/a/b")]
    [InlineData("/decode.x?u=a%0D%0Ab", "301 /to/a%0D%0Ab")]
    [InlineData("/away/a?b=1", "301 https://other.test/a?b=1")]
    [InlineData("/scheme/a", "301 http://looked-up.test/a")]
    [InlineData("/POST.aspx?id=3", "301 /en/articles/routing")]
    [InlineData("/post.aspx?id=4", "301 https://mapped.test/four")]
    [InlineData("/post.aspx?id=5", "404")]
    public async Task Targets_are_built_from_groups_functions_and_maps(string url, string answer) =>
        Assert.Equal(answer, await AskAsync(url));

    [Theory]
    [InlineData("/by-url.x?a=1", "301 /to/by-url?a=1")]
    [InlineData("/tracked.x?b=two&a=1", "301 /to/1/two")]
    [InlineData("/last.x?b=two&a=1", "301 /to/two")]
    [InlineData("/last.x?b=two&a=1&no", "404")]
    [InlineData("/any.x?b=2", "301 /to/2")]
    [InlineData("/any.x?c=2", "404")]
    [InlineData("/has/favicon.svg", "301 /to/file")]
    [InlineData("/has/papers/paper.txt", "301 /to/file")]
    [InlineData("/has/css", "301 /to/folder")]
    [InlineData("/has/nothing", "404")]
    [InlineData("http://www.example.test/bare/a?b=1", "301 http://example.test/bare/a?b=1")]
    [InlineData("http://example.test/secure/a?b=1", "301 https://example.test/secure/a?b=1")]
    [InlineData("https://example.test/secure/a", "404")]
    [InlineData("https://example.test:8443/show/a?b=1", "301 /to/example.test/8443/1/GET/show/a?b=1")]
    public async Task Conditions_read_variables_and_files(string url, string answer) =>
        Assert.Equal(answer, await AskAsync(url));

    [Theory]
    [InlineData("/shop/item/7", "301 /shop/product/7")]
    [InlineData("/shopping/item/7", "404")]
    [InlineData("/shop/everywhere.y", "301 /to/everywhere")]
    [InlineData("/shop/own/everywhere.y", "404")]
    [InlineData("/shop/own/item/7", "404")]
    [InlineData("/shop/some/everywhere.y", "404")]
    [InlineData("/shop/some/item/7", "301 /shop/product/7")]
    public async Task A_location_has_its_own_rules_after_those_that_it_inherits(string url, string answer) =>
        Assert.Equal(answer, await AskAsync(url));

    [Theory]
    [InlineData("/moved/a/b%20c?d=1", "301 https://new.test/here/a/b%20c")]
    [InlineData("/moved", "301 https://new.test/here/")]
    [InlineData("/moved/kept/a", "404")]
    [InlineData("/moved/exact/a?d=1", "301 https://new.test/x/a?d=1")]
    [InlineData("/one.html?d=1", "302 /to/one.html?p=d=1")]
    [InlineData("/files/report-7.php", "308 /to/7")]
    [InlineData("/files/report-7.txt", "404")]
    [InlineData("/shallow/a", "302 /to/a")]
    [InlineData("/shallow/a/b", "404")]
    [InlineData("/stop/then-moved", "301 https://new.test/here/on")]
    public async Task HttpRedirect_follows_the_rewrite_rules(string url, string answer) =>
        Assert.Equal(answer, await AskAsync(url));

    [Fact]
    public async Task A_rewrite_feeds_the_next_rule_unless_it_stops()
    {
        Assert.Equal("301 /en/articles/next?a=1&b=2", await AskAsync("/chain/on?b=2"));
        Assert.Equal("301 /en/articles/next", await AskAsync("/chain/bare?b=2"));
        Assert.Equal("404", await AskAsync("/chain/stop"));
        Assert.Equal("404", await AskAsync("/plain/spared"));
        Assert.Equal("application/atom+xml", (await app.GetAsync("/rss.aspx")).Content.Headers.ContentType?.MediaType);
    }

    [Fact]
    public async Task A_custom_response_has_its_status_reason_and_text()
    {
        using var response = await app.GetAsync("/en", ("X-Robot-Name", "Greedy/2"));

        Assert.Equal(HttpStatusCode.Forbidden, response.StatusCode);
        Assert.Equal("No robots", response.ReasonPhrase);
        Assert.Equal("Go away.", await response.Content.ReadAsStringAsync());
        Assert.Equal("200", await AskAsync("/en"));
    }

    [Fact]
    public async Task An_aborted_request_gets_no_answer() =>
        await Assert.ThrowsAsync<OperationCanceledException>(() => AskAsync("/hang-up.x"));

    [Fact]
    public async Task Redirects_within_the_site_stay_below_its_path_base()
    {
        await using var below = new AppWithRules { PathBase = "/app" };

        Assert.Equal("301 /app/en/articles/a", await below.ExactAnswerAsync("/app/plain/a"));
        Assert.Equal("301 /app/to/by-url", await below.ExactAnswerAsync("/app/by-url.x"));
        Assert.Equal("301 https://localhost/app/secure/a", await below.ExactAnswerAsync("/app/secure/a"));
        Assert.Equal("301 https://other.test/a", await below.ExactAnswerAsync("/app/away/a"));
    }

    private Task<string> AskAsync(string url) => app.ExactAnswerAsync(url);

    public sealed class AppWithRules : TinyApp
    {
        public AppWithRules()
        {
            Folder.Write("config/maps.config", """
                <rewriteMaps>
                  <rewriteMap name="Old posts">
                    <add key="/post.aspx?id=3" value="/en/articles/routing" />
                    <add key="/post.aspx?id=4" value="https://mapped.test/four" />
                  </rewriteMap>
                  <rewriteMap name="Scheme" defaultValue="http://"><add key="ON" value="https://" /></rewriteMap>
                </rewriteMaps>
                """);
            WithRules("web.config", WebConfig);
        }
    }

    private const string WebConfig = """
        <configuration xmlns="http://schemas.microsoft.com/.NetConfiguration/v2.0">
          <location path="shop/own"><system.webServer>
            <rewrite><rules><clear /></rules></rewrite>
          </system.webServer></location>
          <location path="shop/some"><system.webServer>
            <rewrite><rules><remove name="everywhere" /></rules></rewrite>
          </system.webServer></location>
          <location path="shop"><system.webServer><rewrite><rules>
            <rule name="item"><match url="item/(\d+)$" /><action type="Redirect" url="product/{R:1}" /></rule>
          </rules></rewrite></system.webServer></location>

          <location path="moved"><system.webServer>
            <httpRedirect enabled="true" destination="https://new.test/here/" httpResponseStatus="Permanent" />
          </system.webServer></location>
          <location path="moved/kept"><system.webServer><httpRedirect enabled="false" /></system.webServer></location>
          <location path="moved/exact"><system.webServer>
            <httpRedirect destination="https://new.test/x$S$Q" exactDestination="true" />
          </system.webServer></location>
          <location path="one.html"><system.webServer>
            <httpRedirect enabled="true" destination="/to$V?p=$P" exactDestination="true" />
          </system.webServer></location>
          <location path="shallow"><system.webServer>
            <httpRedirect enabled="true" destination="/to" childOnly="true" />
          </system.webServer></location>
          <location path="files"><system.webServer>
            <httpRedirect enabled="true" exactDestination="true" httpResponseStatus="PermRedirect">
              <add wildcard="/report-*.php" destination="/to/$0" />
            </httpRedirect>
          </system.webServer></location>

          <location path="." inheritInChildApplications="false"><system.webServer>
            <staticContent><mimeMap fileExtension=".md" mimeType="text/markdown" /></staticContent>
            <rewrite>
              <rewriteMaps configSource="Config\Maps.config" />
              <rules>
                <rule name="cleared"><match url="^cleared" /><action type="Redirect" url="/to" /></rule>
                <clear />
                <rule name="removed"><match url="^removed" /><action type="Redirect" url="/to" /></rule>
                <remove name="removed" />
                <rule name="off" enabled="false"><match url="^off" /><action type="Redirect" url="/to" /></rule>
                <rule name="robots" patternSyntax="Wildcard">
                  <conditions><add input="{HTTP_X_ROBOT_NAME}" pattern="greedy/*" /></conditions>
                  <action type="CustomResponse" statusCode="403" subStatusCode="6"
                          statusReason="No robots" statusDescription="Go away." />
                </rule>
                <rule name="abort"><match url="^hang-up" /><action type="AbortRequest" /></rule>
                <rule name="spared" stopProcessing="true"><match url="^plain/spared" /></rule>
                <rule name="on"><match url="^chain/on" /><action type="Rewrite" url="plain/next?a=1" /></rule>
                <rule name="bare">
                  <match url="^chain/bare$" /><action type="Rewrite" url="/plain/next" appendQueryString="false" />
                </rule>
                <rule name="stop" stopProcessing="true">
                  <match url="^chain/stop$" /><action type="Rewrite" url="/plain/next" />
                </rule>
                <rule name="stop and move" stopProcessing="true">
                  <match url="^stop/then-moved$" /><action type="Rewrite" url="/moved/on" />
                </rule>
                <rule name="feed"><match url="^rss.aspx" /><action type="Rewrite" url="~/en/feed.xml" /></rule>
                <rule name="plain">
                  <match url="^plain/(.*)" /><action type="Redirect" url="/en/articles/{R:1}" />
                </rule>
                <rule name="wild" patternSyntax="Wildcard">
                  <match url="wild/*/*.ht?" /><action type="Redirect" url="to/{R:2}/{R:1}" redirectType="Found" />
                </rule>
                <rule name="exact" patternSyntax="ExactMatch">
                  <match url="exact(1).aspx" /><action type="Redirect" url="/to/exact" redirectType="SeeOther" />
                </rule>
                <rule name="cased">
                  <match url="^Cased\.x$" ignoreCase="false" />
                  <action type="Redirect" url="/to/cased" redirectType="307" />
                </rule>
                <rule name="accent"><match url="^(menú) del d.a$" /><action type="Redirect" url="/to/{R:1}" /></rule>
                <rule name="escape"><match url="^under\_score" /><action type="Redirect" url="/to/underscore" /></rule>
                <rule name="own query"><match url="^query/own$" /><action type="Redirect" url="/to?tag=a#top" /></rule>
                <rule name="no query">
                  <match url="^query/dropped$" /><action type="Redirect" url="/to" appendQueryString="false" />
                </rule>
                <rule name="lower">
                  <match url="^lower/(.*)" /><action type="Redirect" url="/to/{tolower:{R:1}}" />
                </rule>
                <rule name="encode">
                  <match url="^encode/(.*)" /><action type="Redirect" url="/to?q={UrlEncode:{R:1}}" />
                </rule>
                <rule name="decode">
                  <match url="^decode" />
                  <conditions><add input="{UrlDecode:{QUERY_STRING}}" pattern="u=([\s\S]*)" /></conditions>
                  <action type="Redirect" url="/to/{C:1}" appendQueryString="false" />
                </rule>
                <rule name="away">
                  <match url="^away/(.*)" /><action type="Redirect" url="https://other.test/{R:1}" />
                </rule>
                <rule name="scheme">
                  <match url="^scheme/(.*)" /><action type="Redirect" url="{Scheme:{HTTPS}}looked-up.test/{R:1}" />
                </rule>
                <rule name="map">
                  <match url=".*" />
                  <conditions><add input="{Old posts:{REQUEST_URI}}" pattern="(.+)" /></conditions>
                  <action type="Redirect" url="{C:1}" appendQueryString="false" />
                </rule>
                <rule name="url">
                  <conditions><add input="{URL}" pattern="^/by-url\.x$" /></conditions>
                  <action type="Redirect" url="/to/by-url" />
                </rule>
                <rule name="tracked">
                  <match url="^tracked" />
                  <conditions trackAllCaptures="true">
                    <add input="{QUERY_STRING}" pattern="a=(\d)" /><add input="{QUERY_STRING}" pattern="b=(\w+)" />
                  </conditions>
                  <action type="Redirect" url="/to/{C:1}/{C:2}" appendQueryString="false" />
                </rule>
                <rule name="last">
                  <match url="^last" />
                  <conditions>
                    <add input="{QUERY_STRING}" pattern="a=(\d)" /><add input="{QUERY_STRING}" pattern="b=(\w+)" />
                    <add input="{QUERY_STRING}" pattern="no" negate="true" />
                  </conditions>
                  <action type="Redirect" url="/to/{C:1}" appendQueryString="false" />
                </rule>
                <rule name="any">
                  <match url="^any" />
                  <conditions logicalGrouping="MatchAny">
                    <add input="{QUERY_STRING}" pattern="a=(\d)" /><add input="{QUERY_STRING}" pattern="b=(\d)" />
                  </conditions>
                  <action type="Redirect" url="/to/{C:1}" appendQueryString="false" />
                </rule>
                <rule name="file">
                  <match url="^has/(.*)" />
                  <conditions><add input="{APPL_PHYSICAL_PATH}{R:1}" matchType="IsFile" /></conditions>
                  <action type="Redirect" url="/to/file" />
                </rule>
                <rule name="folder">
                  <match url="^has/(.*)" />
                  <conditions><add input="{DOCUMENT_ROOT}\{R:1}" matchType="IsDirectory" /></conditions>
                  <action type="Redirect" url="/to/folder" />
                </rule>
                <rule name="no www" patternSyntax="Wildcard">
                  <match url="bare/*" />
                  <conditions><add input="{CACHE_URL}" pattern="*://www.*" /></conditions>
                  <action type="Redirect" url="{C:1}://{C:2}" appendQueryString="false" />
                </rule>
                <rule name="secure">
                  <match url="^secure/" />
                  <conditions><add input="{HTTPS}" pattern="^OFF$" ignoreCase="false" /></conditions>
                  <action type="Redirect" url="https://{HTTP_HOST}{REQUEST_URI}" appendQueryString="false" />
                </rule>
                <rule name="show">
                  <match url="^show/" />
                  <action type="Redirect" appendQueryString="false"
                          url="/to/{SERVER_NAME}/{SERVER_PORT}/{SERVER_PORT_SECURE}/{REQUEST_METHOD}{UNENCODED_URL}" />
                </rule>
                <rule name="everywhere">
                  <match url="everywhere\.y$" /><action type="Redirect" url="/to/everywhere" />
                </rule>
              </rules>
            </rewrite>
          </system.webServer></location>
        </configuration>
        """;
}
