using System.Text;
using Throughline.Rewrite.Iis;

namespace Throughline.Rewrite.Tests.Iis;

/// <summary>What is read from a web.config, what is left out and what is refused.</summary>
public sealed class IisFileTests : IDisposable
{
    private const string GoodRule =
        """<rule name="año"><match url="^old$" /><action type="Redirect" url="/en" /></rule>""";

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("""<action type="Rewrite" url="http://backend.test/{R:0}" />""", "no proxy")]
    [InlineData("""<serverVariables><set name="HTTP_X" value="1" /></serverVariables>""", "HTTP_X")]
    [InlineData("""<action type="Redirect" url="/{Database:{R:0}}" />""", "'Database'")]
    [InlineData("""<action type="Redirect" url="/{R:1}" />""", "{R:1}")]
    [InlineData("""<action type="Redirect" url="/{C:0}" />""", "{C:0}")]
    [InlineData("""<action type="Redirect" url="/{R:0" />""", "braces")]
    [InlineData("""<action type="Rewrite" url="{REQUEST_FILENAME}.html" />""", "path on disk")]
    [InlineData("""<match url="[[:alpha:]]" />""", "named classes")]
    [InlineData("""<conditions><add input="D:\down.txt" matchType="IsFile" /></conditions>""", "disk")]
    [InlineData("""<conditions><add input="{LOGON_USER}" pattern="^$" /></conditions>""", "{LOGON_USER}")]
    [InlineData("""<conditions><add input="{CERT_FLAGS}" /></conditions><action type="AbortRequest" />""", "is open")]
    [InlineData("""<action type="CustomResponse" statusCode="403" statusDescription="{URL}" />""", "is open")]
    public void A_rule_that_cannot_be_carried_out_is_left_out_and_the_next_is_kept(string body, string cause)
    {
        var rules = Read($"<rules>\n<rule name=\"hard\">{body}</rule>\n{GoodRule}</rules>");

        Assert.Equal([false, true], rules.Select(rule => rule.Rule is not null));
        Assert.Equal([2, 3], rules.Select(rule => rule.Source.Line));
        Assert.Contains(cause, rules[0].Cause);
        Assert.EndsWith(".", rules[0].Remedy);
    }

    [Theory]
    [InlineData("""<authorization><deny users="?" /></authorization>""")]
    [InlineData("""<authorization><remove users="*" /><add accessType="Allow" roles="Staff" /></authorization>""")]
    [InlineData("""<authorization configSource="users.config" />""")]
    [InlineData("""<anonymousAuthentication enabled="false" />""")]
    [InlineData("""<ipSecurity allowUnlisted="false" />""")]
    [InlineData("""<ipSecurity><add ipAddress="192.0.2.1" /></ipSecurity>""")]
    [InlineData("""<dynamicIpSecurity><denyByRequestRate enabled="true" /></dynamicIpSecurity>""")]
    [InlineData("""<access sslFlags="Ssl" />""")]
    [InlineData("""<hiddenSegments><add segment="private" /></hiddenSegments>""")]
    [InlineData("""<denyUrlSequences><add sequence=".git" /></denyUrlSequences>""")]
    [InlineData("""<fileExtensions><add fileExtension=".md" allowed="false" /></fileExtensions>""")]
    [InlineData("""<verbs allowUnlisted="false" />""")]
    [InlineData("""<filteringRules><filteringRule name="robots" /></filteringRules>""")]
    [InlineData("""<handlers accessPolicy="None" />""")]
    [InlineData("""<handlers><add path="*.xml" type="System.Web.HttpForbiddenHandler" /></handlers>""")]
    public void What_restricts_access_is_reported(string section)
    {
        var rules = Read(WebConfig($"<location path=\"staff\">\n{section}</location>"));

        var report = Assert.Single(rules, rule => rule.Rule is null);
        Assert.Equal(2, report.Source.Line);
        Assert.EndsWith("for /staff", report.Source.Text);
        Assert.Contains("restricts access", report.Cause);
    }

    [Theory]
    [InlineData("""<authorization><allow users="*" /></authorization>""")]
    [InlineData("""<fileExtensions><add fileExtension=".md" allowed="true" /></fileExtensions>""")]
    [InlineData("""<hiddenSegments><remove segment="bin" /></hiddenSegments>""")]
    [InlineData("""<handlers><add path="*" modules="AspNetCoreModuleV2" /></handlers>""")]
    [InlineData("""<nlog><rules><logger name="*" /></rules></nlog>""")]
    [InlineData("""<connectionStrings configSource="absent.config" />""")]
    public void Other_sections_are_passed_over(string section) =>
        Assert.NotNull(Assert.Single(Read(WebConfig(section))).Rule);

    [Theory]
    [InlineData("""<rewrite><outboundRules><rule name="out" /></outboundRules></rewrite>""", "outbound")]
    [InlineData("""<rewrite><rewriteMaps configSource="absent.config" /></rewrite>""", "absent.config")]
    [InlineData("""<rewrite configSource="..\web.config" />""", "folder or below")]
    [InlineData("""<urlMappings><add url="~/a" mappedUrl="~/b" /></urlMappings>""", "changes addresses")]
    [InlineData("""
        <httpRedirect enabled="true" destination="/a"><add wildcard="*.php" destination="/b" /></httpRedirect>
        """, "no wildcard")]
    public void A_section_that_does_not_apply_is_reported(string section, string cause)
    {
        var rules = Read(WebConfig($"<system.webServer>{section}</system.webServer>"));

        Assert.Contains(cause, Assert.Single(rules, rule => rule.Rule is null).Cause);
    }

    [Fact]
    public void A_file_without_rules_says_so() =>
        Assert.Contains("no rewrite rule", Assert.Single(Read("<configuration><appSettings /></configuration>")).Cause);

    [Fact]
    public void A_rule_from_a_config_source_has_that_file_and_line()
    {
        var other = _folder.Write("rules.config", $"<rules>\n\n{GoodRule}</rules>");

        var rule = Assert.Single(Read("""<rewrite><rules configSource="Rules.config" /></rewrite>"""));

        Assert.Equal((other, 3), (rule.Source.File, rule.Source.Line));
    }

    [Theory]
    [InlineData(@"^posts/([a-z0-9-]+)\.aspx$", "/en/articles/{R:1}", true)]
    [InlineData("^old/?$", "/", true)]
    [InlineData("^old/(.*)", "/new/{R:1}", true)]
    [InlineData("^caf.$", "/new", false)]
    [InlineData("^([a-z]+)+$", "/new", false)]
    [InlineData("^old$", "/new?a=1", false)]
    [InlineData("^old$", "https://other.test/", false)]
    public void The_framework_runs_the_rules_that_it_gets_right(string pattern, string url, bool isFrameworks)
    {
        var rules = Read($"""
            <rules><rule><match url="{pattern}" /><action type="Redirect" url="{url}" /></rule></rules>
            """);

        Assert.Equal(isFrameworks, Assert.Single(rules).Rule is not IisRule);
    }

    [Theory]
    [InlineData("utf-8", "utf-8", true)]
    [InlineData("utf-16", "utf-16", true)]
    [InlineData("utf-16", "utf-16", false)]
    [InlineData("utf-16BE", "utf-8", true)]
    [InlineData("utf-8", "utf-16", false)]
    [InlineData("latin1", "windows-1252", false)]
    public void Any_encoding_is_read_with_windows_line_endings(string actual, string declared, bool hasMark)
    {
        var text = $"<?xml version=\"1.0\" encoding=\"{declared}\"?>\r\n<rules>\r\n{GoodRule}\r\n</rules>\r\n";
        var encoding = Encoding.GetEncoding(actual);
        var mark = hasMark ? encoding.GetPreamble() : [];
        File.WriteAllBytes(_folder["web.config"], [.. mark, .. encoding.GetBytes(text)]);

        var rule = Assert.Single(IisReader.Read(_folder["web.config"], "IisFile"));

        Assert.Equal(3, rule.Source.Line);
        Assert.Contains("año", rule.Source.Text);
    }

    [Theory]
    [InlineData("<rules>\n<rule></rules>", "Line 2")]
    [InlineData("<!DOCTYPE rules [<!ENTITY a 'b'>]><rules />", "DTD")]
    [InlineData("<rules>\n<rule enabled='yes' /></rules>", "line 2: enabled must be true or false")]
    [InlineData("<rules>\n<rule><action type='Forward' /></rule></rules>", "line 2: type must be one of")]
    [InlineData("<rules><rule>\n<match url='(&#10;' /></rule></rules>", "line 2: Invalid pattern")]
    [InlineData("<rules><rule>\n<condition /></rule></rules>", "line 2: <condition> does not belong")]
    [InlineData("<rewrite><rules configSource='web.config' /></rewrite>", "must be <rules>")]
    public void A_file_that_is_not_well_formed_is_refused_in_one_line(string text, string fault)
    {
        var failure = Assert.Throws<FormatException>(() => Read(text));

        Assert.StartsWith("web.config", failure.Message);
        Assert.Contains(fault, failure.Message);
        Assert.DoesNotContain('\n', failure.Message);
    }

    private static string WebConfig(string more) =>
        $"<configuration><system.webServer><rewrite><rules>{GoodRule}</rules></rewrite></system.webServer>"
        + $"{more}</configuration>";

    private IReadOnlyList<ImportedRule> Read(string text) =>
        IisReader.Read(_folder.Write("web.config", text), "IisFile");
}
