namespace Throughline.Rewrite.Tests.RealApache;

/// <summary>Rules as a virtual host has them, and the addresses to ask for.</summary>
internal sealed record RuleCase(string Rules, params string[] Addresses);

internal static class RuleCases
{
    private static readonly string[] Endings =
    [
        "", "/", "x", "/a", "/A/b/", "/a?q=1", "/a?q=a%20b&r=%2F", "/a%20b", "/caf%C3%A9", "/a+b&c", "/a%3Fb",
        "/a%23b", "/50%25", "/a?",
    ];

    // "@" stands for a folder of the case's own, so that one file can hold them all.
    private static readonly string[] Table =
    [
        "RewriteRule ^/@/a$ /new [R=301,L]",
        "RewriteRule ^/@/(.*)$ /new/$1 [R=301,L]",
        "RewriteRule ^/@/(.*)$ /new/$1 [R,L,NE]",
        "RewriteRule ^/@/(.*)$ /new?p=$1 [R,L]",
        "RewriteRule ^/@/(.*)$ /new?p=$1 [R,L,QSA]",
        "RewriteRule ^/@/(.*)$ /new?p=$1 [R,L,B,NE]",
        "RewriteRule ^/@/(.*)$ /new?p=$1 [R,L,B,BNP]",
        "RewriteRule ^/@/(.*)$ /new#$1 [R,L,NE]",
        "RewriteRule ^/@/a /new? [R=308,L,NC]",
        "RewriteRule ^/@/(.*)$ https://example.test/$1",
        "RewriteRule ^/@/a - [G]",
        "RewriteRule ^/@/a - [F]",
        @"RewriteRule ^/@/(\w+)$ /new/\$1/$1 [R=seeother,L,QSD]",
        "RewriteRule ^/@/(.*)$ - [E=PART:$1]\nRewriteRule ^/@/ /new/%{ENV:PART} [R,L]",
        "RewriteRule ^/@/ /new/%{HTTP:X-Edition}/%{SERVER_NAME}%{REQUEST_URI} [R,L]",
        "RewriteCond %{QUERY_STRING} !=q=1\nRewriteRule ^/@/ /new [R,L]",
        "RewriteCond %{HTTPS} =on [OR]\nRewriteCond %{QUERY_STRING} q=([^&]+)\nRewriteRule ^/@/ /new/%1? [R,L]",
        "RewriteCond %{THE_REQUEST} \\s/@/(\\S*)\nRewriteRule ^/@/ /new/%1 [R,L,NE]",
        "RewriteRule ^/@/a(.*)$ /@/b$1 [C]\nRewriteRule ^/@/b(.*)$ /new/$1 [R,L]",
        "RewriteRule ^/@/a$ - [S=1]\nRewriteRule ^/@/ /one [R,L]\nRewriteRule ^/@/ /two [R,L]",
        "RewriteRule ^/@/a$ /@/b?z=1 [L]\nRewriteRule ^/@/b$ /new [R,L]",
        "RewriteRule ^/@/a$ /@/b [END]\nRewriteRule ^/@/b$ /new [R,L]",
        "RewriteRule ^/@/a$ /@/b [PT]\nRedirect /@/b /new",
        "RewriteRule ^/@/a$ /@/b?z=1\nRedirect /@/a /new",
        "RewriteRule ^/@/a$ /one [R,L]\nRedirect /@ /two",
        "RewriteRule ^/@/a$ /one [R]\nRedirect /@ /two",
        "<ifmodule mod_rewrite.c>\nRewriteRule ^/@/a /new [R,L]\n</ifmodule>",
        "<IfModule !mod_rewrite.c>\nRedirect /@ /new\n</IfModule>",
        "RewriteRule ^/@/(.*)$ /new/$1 [R,L,UnsafeAllow3F]",
        "RewriteRule ^/@/(.*)$ /new/$1?z=1 [R,L,QSL]",
        "RewriteRule ^/@/(.*)$ /new/$1?z=1 [R,L]",
        "RewriteRule ^/@/(.*)$ /new?p=$1 [R,L,QSL]",
        "RewriteRule ^/@/(.*)$ /other?p=$1 [L]",
        "RewriteRule ^/@/a$ http://localhost/@/b [L]\nRedirect /@/b /new",
        "RewriteRule ^/@/A(.*)$ /@/b$1\nRewriteRule ^/@/b(.*)$ /new$1 [R,L]",
        "RewriteCond %{QUERY_STRING} >q=0\nRewriteRule ^/@/ /new [R,L]",
        "RewriteCond %{HTTPS} =off\nRewriteCond %{HTTPS} =on [OR]\nRewriteRule ^/@/ /new [R,L]",
        "RewriteRule ^/@/caf.$ /one [R,L]\nRewriteRule ^/@/caf(..)$ /two/$1 [R,L]",
        @"RewriteRule ^/@/caf\xC3[\x80-\xBF]$ /new [R,L]",
        "RewriteRule ^/@/CAFÉ$ /one [R,L,NC]\nRewriteRule ^/@/(café)$ /two/$1 [R,L]",
        "Redirect /@ /new",
        "Redirect 301 /@/ https://example.test/new/",
        "Redirect permanent /@ /new?z=1",
        "Redirect seeother /@/a /new#part",
        "Redirect gone /@/a",
        "Redirect 404 /@/a",
        "RedirectPermanent /@ /new",
        "RedirectTemp \"/@/a b\" /new",
        "RedirectMatch ^/@/(.*)$ /new/$1",
        "RedirectMatch 301 ^/@/(.*)$ https://example.test/new?p=$1",
        "RedirectMatch 307 (?i)^/@/a(.*)$ /new%20one#$1",
        "RedirectMatch gone ^/@/a$",
    ];

    // Each is asked for in the spellings below. Apache has no such file, so what it does not refuse is a 404.
    private static readonly string[] Refusals =
    [
        @"RewriteRule ^/@/a/b\.txt$ - [F]",
        @"RewriteRule ^/@/a/b\.txt$ - [G,NC]",
        "RewriteRule ^/@/a/ - [F]",
        "RewriteCond %{REQUEST_URI} /a/b\nRewriteRule ^/@/ - [F]",
        "RewriteRule ^/@/a/ - [C]\nRewriteRule txt$ - [F]",
        "Redirect 403 /@/a/b.txt",
        @"RedirectMatch gone ^/@/a/b\.txt$",
    ];

    private static readonly string[] Spellings =
    [
        "/a/b.txt", "//a/b.txt", "/a///b.txt", "/A/b.txt", "/a/B.TXT", "//A//b.txt", "/a/b.txt/", "/%61/b%2Etxt",
        "/a/./b.txt", "/c/../a/b.txt", "/a%5Cb.txt", "/a/c.txt", "/a",
    ];

    public static RuleCase[] All()
    {
        var random = new Random(1);
        var rules = Table.Concat(Enumerable.Range(0, 60).Select(_ => Generate(random)));
        return
        [
            .. rules.Select((text, number) => InFolder(text, $"/case-{number}", Endings)),
            .. Refusals.Select((text, number) => InFolder(text, $"/refusal-{number}", Spellings)),
        ];
    }

    private static RuleCase InFolder(string rules, string folder, string[] endings) =>
        new(rules.Replace("/@", folder), [.. endings.Select(ending => folder + ending)]);

    private static string Generate(Random random)
    {
        string Pick(params string[] choices) => choices[random.Next(choices.Length)];

        var condition = Pick(
            "",
            "RewriteCond %{QUERY_STRING} ^q=(.*)\n",
            "RewriteCond %{QUERY_STRING} !=\"\"\n",
            "RewriteCond %{HTTP:X-Edition} !=old [OR]\nRewriteCond %{REQUEST_URI} /(A) [NC]\n",
            "RewriteCond %{SERVER_NAME} ^(local)\nRewriteCond %{REQUEST_FILENAME} !-f\n");
        var pattern = Pick("/(.*)$", "/([^/]+)/?$", @"/(\w)", "(/.*)?$", "/a(.*)");
        var target = Pick("/new/$1", "new/$1", "/new?p=$1", "/new/%1?", "https://example.test/$1?z=%1", "/a%20b");
        var status = Pick("R,L", "R=301,L", "R=307,END", "R");
        var flags = Pick("", ",NC") + Pick("", ",QSA", ",QSD") + Pick("", "", ",NE", ",B");
        return $"{condition}RewriteRule ^/@{pattern} {target} [{status}{flags}]";
    }
}
