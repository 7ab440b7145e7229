using System.Security.Cryptography;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.WebUtilities;

namespace Throughline.Inspector.Web;

/// <summary>
/// Lets the page's form send the headers that a browser keeps from scripts, such as Origin and Cookie.
/// The page packs them into one header, and this unpacks them before the app sees the request.
/// </summary>
/// <remarks>
/// Each such request needs a ticket. Tickets come from the inspector's API, so only those who may see the
/// inspector can get one, and a page of another site cannot read it. Checking the user here instead would
/// make authentication remember the browser's cookie, and ignore the typed one.
/// </remarks>
internal sealed partial class TypedHeaders(AccessGuard guard)
{
    private const string PackedHeader = "Pipeline-Headers";
    private const string TicketHeader = "Pipeline-Ticket";
    private const string FetchSiteHeader = "Sec-Fetch-Site";
    private const int MaxTickets = 100;

    private static readonly TimeSpan TicketLifetime = TimeSpan.FromMinutes(1);

    /// <summary>The server has acted on these already, so a typed value would be untrue.</summary>
    private static readonly HashSet<string> ConnectionHeaders = new(StringComparer.OrdinalIgnoreCase)
    {
        "Connection", "Content-Length", "Expect", "Keep-Alive", "TE", "Trailer", "Transfer-Encoding", "Upgrade",
    };

    private readonly List<(string Value, DateTime Expires)> _tickets = [];

    /// <summary>A ticket for one request. Call it only for a request that the guard has admitted.</summary>
    public string IssueTicket()
    {
        var ticket = RandomNumberGenerator.GetHexString(32);
        lock (_tickets)
        {
            if (_tickets.Count == MaxTickets)
            {
                _tickets.RemoveAt(0);
            }

            _tickets.Add((ticket, DateTime.UtcNow + TicketLifetime));
        }

        return ticket;
    }

    /// <summary>Puts a request's packed headers in place. Most requests have none.</summary>
    /// <returns>The answer to send if they are refused, and otherwise null.</returns>
    public IResult? Unpack(HttpContext context)
    {
        var headers = context.Request.Headers;
        if (!headers.TryGetValue(PackedHeader, out var packed))
        {
            return null;
        }

        var isFromAnotherOrigin = headers[FetchSiteHeader] is [not "same-origin", ..];
        if (isFromAnotherOrigin || !guard.IsReachable(context) || !Redeem(headers[TicketHeader].ToString()))
        {
            return Refuse(context, StatusCodes.Status403Forbidden, "Only the inspector's page may set these headers.");
        }

        var typed = QueryHelpers.ParseQuery(packed.ToString());
        foreach (var (name, values) in typed)
        {
            if (ConnectionHeaders.Contains(name))
            {
                return Refuse(context, StatusCodes.Status400BadRequest, $"Only the browser can set {name}.");
            }

            if (!HeaderName().IsMatch(name) || values.ToString().Any(letter => letter is < ' ' or > '~'))
            {
                return Refuse(context, StatusCodes.Status400BadRequest, "A header must be in plain ASCII.");
            }
        }

        headers.Remove(PackedHeader);
        headers.Remove(TicketHeader);

        // The browser's "same-origin" would contradict a typed origin.
        if (typed.ContainsKey("Origin"))
        {
            headers.Remove(FetchSiteHeader);
        }

        foreach (var (name, values) in typed)
        {
            headers[name] = values;
        }

        return null;
    }

    private bool Redeem(string ticket)
    {
        lock (_tickets)
        {
            _tickets.RemoveAll(issued => issued.Expires < DateTime.UtcNow);
            return _tickets.RemoveAll(issued => issued.Value == ticket) > 0;
        }
    }

    private static IResult Refuse(HttpContext context, int status, string reason)
    {
        // Tells the page that this answer is not the app's.
        context.Response.Headers["Pipeline-Refused"] = "true";
        return Results.Text(reason, statusCode: status);
    }

    [GeneratedRegex(@"\A[A-Za-z0-9!#$%&'*+.^_`|~-]+\z")]
    private static partial Regex HeaderName();
}
