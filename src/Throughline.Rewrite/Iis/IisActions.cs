using System.Globalization;
using System.Xml.Linq;
using Microsoft.AspNetCore.Rewrite;

namespace Throughline.Rewrite.Iis;

internal enum ActionType
{
    None,
    Rewrite,
    Redirect,
    CustomResponse,
    AbortRequest,
}

internal enum RedirectType
{
    Permanent = 301,
    Found = 302,
    SeeOther = 303,
    Temporary = 307,
    PermRedirect = 308,
}

/// <summary>Reads the action of a rule.</summary>
internal static class IisActions
{
    public static IisAction Read(XElement? action, string folder, bool stopProcessing, IisTemplateParser templates)
    {
        var whenDone = stopProcessing ? RuleResult.SkipRemainingRules : RuleResult.ContinueRules;
        return action.Choice("type", ActionType.None) switch
        {
            ActionType.Redirect => ReadRedirect(action!, folder, templates),
            ActionType.Rewrite => ReadRewrite(action!, folder, whenDone, templates),
            ActionType.CustomResponse => ReadCustomResponse(action!),
            ActionType.AbortRequest => Abort,
            _ => (context, _) => context.Result = whenDone,
        };
    }

    private static IisAction ReadRedirect(XElement action, string folder, IisTemplateParser templates)
    {
        var status = (int)action.Choice("redirectType", RedirectType.Permanent);
        var target = ReadTarget(action, folder, templates);
        return (context, match) => target(match).Redirect(context, status);
    }

    private static IisAction ReadRewrite(
        XElement action, string folder, RuleResult whenDone, IisTemplateParser templates)
    {
        var beforeQuery = (action.Text("url") ?? "").Split('?')[0];
        if (beforeQuery.Contains("://", StringComparison.Ordinal))
        {
            throw new UnsupportedRuleException(
                "A rewrite to a full address passes the request on to another server, and this site is no proxy.",
                "Make it a Redirect, or move it to a reverse proxy such as YARP.");
        }

        var target = ReadTarget(action, folder, templates);
        return (context, match) =>
        {
            context.Result = whenDone;
            target(match).Rewrite(context);
        };
    }

    private static Func<IisMatch, IisTarget> ReadTarget(XElement action, string folder, IisTemplateParser templates)
    {
        var address = templates.ParseAddress(action.Text("url") ?? "");
        var appendQuery = action.Flag("appendQueryString", byDefault: true);
        return match =>
        {
            var target = IisTarget.Parse(address(match), folder);
            return appendQuery ? target.AppendQuery(match.Request) : target;
        };
    }

    // The substatus is not handed on. The importer refuses it, and IIS writes it only to its log and error page.
    private static IisAction ReadCustomResponse(XElement action)
    {
        var code = action.Required("statusCode");
        if (!int.TryParse(code, CultureInfo.InvariantCulture, out var status) || status is < 200 or > 999)
        {
            throw new UnsupportedRuleException($"'{code}' is no status that can end a request.", "Use 200 to 999.");
        }

        var reason = action.Text("statusReason") ?? "";
        var description = action.Text("statusDescription") ?? "";
        if (reason.Contains('{') || description.Contains('{'))
        {
            throw new UnsupportedRuleException(
                "Its response repeats parts of the request.",
                "Write statusReason and statusDescription without braces.");
        }

        var fitsStatusLine = reason.All(character => char.IsBetween(character, ' ', '~'));
        var mayHaveBody = status is not (204 or 205 or 304);
        return FrameworkImporter.ImportAction(new XElement(
            "action",
            new XAttribute("type", ActionType.CustomResponse),
            new XAttribute("statusCode", status),
            new XAttribute("statusReason", fitsStatusLine ? reason : ""),
            new XAttribute("statusDescription", mayHaveBody ? description : "")));
    }

    // No visitor gets the status. It tells the log, and a trial of the rule, that the request was refused.
    private static void Abort(RewriteContext context, IisMatch match)
    {
        context.HttpContext.Response.StatusCode = StatusCodes.Status403Forbidden;
        context.HttpContext.Abort();
        context.Result = RuleResult.EndResponse;
    }
}
