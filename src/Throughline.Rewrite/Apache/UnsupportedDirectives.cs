namespace Throughline.Rewrite.Apache;

/// <summary>The directives that are not carried out, and which of them their owner must hear about.</summary>
internal static class UnsupportedDirectives
{
    /// <summary>Null for a directive that has nothing to do with addresses or access.</summary>
    public static ImportedRule? WarnAbout(
        Directive directive, List<Directive> file, IReadOnlyList<BrowsableFolder> folders)
    {
        var arguments = string.Join(' ', directive.Arguments).ToUpperInvariant();
        switch (directive.Name.ToUpperInvariant())
        {
            case "REQUIRE" when arguments != "ALL GRANTED":
            case "ALLOW" when arguments != "FROM ALL":
            case "ORDER" when arguments != "DENY,ALLOW" && !file.Any(other => other.Is("Allow") || other.Is("Deny")):
            case "DENY" or "SSLREQUIRE" or "SSLREQUIRESSL":
                return LeftOut(
                    "It restricts access, and that is not enforced here.",
                    "Use [Authorize], a RewriteRule with [F] or your proxy, unless what it guards is gone.");
            case "ALIAS" or "ALIASMATCH" or "SCRIPTALIAS" or "SCRIPTALIASMATCH":
                return LeftOut(
                    "It serves files from a folder.",
                    folders is [var folder, ..]
                        ? $"Put them in {folder.Name}, and rewrite to {folder.RequestPath}/."
                        : "Put them in wwwroot, or serve the folder with UseStaticFiles.");
            case "PROXYPASS" or "PROXYPASSMATCH":
                return LeftOut("It hands requests to another server.", "Do that in a proxy in front of the site.");
            case "FALLBACKRESOURCE":
                return LeftOut("It is a front controller.", "Delete it: routing does that job here.");
            case "ERRORDOCUMENT" when directive.Arguments is [_, var target] && ApacheUrl.IsAbsolute(target):
                return LeftOut("It redirects errors.", "Delete it: the site has its own error page.");
            case "INCLUDE" or "INCLUDEOPTIONAL":
                return LeftOut("Other files are not read.", "Copy their rules into this one.");
            case "REWRITEMAP":
                return LeftOut("Maps are not supported.", "Write a rule for each entry.");
            case "REWRITEENGINE" or "REWRITEBASE" or "REWRITEOPTIONS" or "REWRITELOG" or "REWRITELOGLEVEL"
                or "REWRITELOCK" or "REDIRECTRELATIVE":
                return null;
            case var name when name.StartsWith("REWRITE", StringComparison.Ordinal)
                || name.StartsWith("REDIRECT", StringComparison.Ordinal):
                throw directive.Malformed($"Apache has no directive '{directive.Name}'.");
            default:
                return null;
        }

        ImportedRule LeftOut(string cause, string remedy) => ImportedRule.LeftOut(directive.Source, cause, remedy);
    }
}
