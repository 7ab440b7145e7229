extern alias tool;

using Throughline.Inspector.Endpoints;
using tool::Throughline.Tool;

namespace Throughline.Packaging.Tests;

public sealed class RoutesPrinterTests : IDisposable
{
    private readonly Reports _reports = new();

    [Fact]
    public void The_table_folds_assets_and_says_once_what_may_refuse_every_row()
    {
        var text = Print("""
            [
              { "kind": "controller", "methods": ["DELETE"], "route": "/orders/{id}", "handler": "Orders.Delete",
                "access": "protected", "requires": "signed in", "accessFrom": ["[Authorize] on Orders"],
                "mayRefuse": ["Maintenance", "OwnerFilter"], "rateLimit": "writes" },
              { "kind": "hub", "route": "/chat", "handler": "Chat", "access": "unknown", "mayRefuse": ["Maintenance"] },
              { "kind": "other", "route": "/x", "handler": "X", "access": "anonymous", "mayRefuse": ["Maintenance"] },
              { "kind": "static-asset", "methods": ["GET"], "route": "/a.css", "handler": "a", "access": "anonymous",
                "mayRefuse": ["Maintenance"] },
              { "kind": "static-asset", "methods": ["GET"], "route": "/b.css", "handler": "b", "access": "anonymous",
                "mayRefuse": ["Maintenance"] }
            ]
            """);

        Assert.Equal(
            """
            The endpoints of Shop.csproj in Development:

              ACCESS     METHODS  ROUTE             HANDLER
              protected  DELETE   /orders/{id}      Orders.Delete
                                    requires: signed in; from: [Authorize] on Orders
                                    may refuse: OwnerFilter; rate limit: writes
              unknown    any      /chat             Chat
              anonymous  any      /x                X
              anonymous  GET      /{static assets}  MapStaticAssets, 2 addresses

            Maintenance may refuse any of these.
            2 anonymous, 1 protected, 1 unknown.

            """.ReplaceLineEndings("\n"),
            text);
    }

    [Fact]
    public void An_apps_text_cannot_command_the_terminal()
    {
        var text = Print("""
            [{ "kind": "other", "route": "/\u001b[2J", "handler": "a\nb", "access": "unknown", "cors": "\u001b[1m" }]
            """);

        Assert.DoesNotContain('\e', text);
        Assert.Contains(@"/\u001b[2J  a b", text);
    }

    public void Dispose() => _reports.Dispose();

    private string Print(string endpoints) => Reports.Print(
        (pipelines, output) => RoutesPrinter.Print(pipelines, new EndpointQuery(), output),
        _reports.With() with { EndpointsJson = endpoints });
}
