using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.RateLimiting;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Localization;
using WebApp.Accounts;
using WebApp.Data;
using WebApp.Errors;
using WebApp.Layout;
using WebApp.Markup;
using WebApp.Paging;

namespace WebApp.Admin;

public sealed record AuthorRow(string Id, string DisplayName, string? Email, bool IsSuspended);

internal sealed record AdminLists(ListPage<AuthorRow> Accounts, List<PageSection> Sections, string? Query);

[Route("admin")]
[Authorize(Policy = SiteUser.AdminRole)]
[EnableRateLimiting(nameof(RateLimits.Writes))]
[method: ActivatorUtilitiesConstructor]
public sealed partial class AdminController(
    SiteDb db, IEnumerable<IAdminSection> sections, PageCache pages, IStringLocalizer<Text> text) : Controller
{
    [HttpGet]
    public async Task<IActionResult> Index(
        [PlainText, ValidSearch] string? q, [ValidPage] int? page, CancellationToken cancellation)
    {
        if (!ModelState.IsValid)
        {
            return this.InvalidRequest();
        }

        var search = q?.Trim() ?? "";
        var accounts = await FindAccounts(search).ReadPageAsync(page ?? 1, cancellation);

        var lists = new List<PageSection>();
        foreach (var section in sections)
        {
            lists.Add(await section.LoadAsync(search, page ?? 1, cancellation));
        }

        return View(new AdminLists(accounts, lists, q));
    }

    [HttpPost("authors/{id}")]
    public async Task<IActionResult> Suspend([FromRoute] string id, bool suspended, CancellationToken cancellation)
    {
        var myId = User.Id();
        var someoneElse = db.Users.Where(user => user.Id == id && user.Id != myId);

        // The new stamp stops a profile form that is being saved right now from writing the old value back.
        var changed = await someoneElse.ExecuteUpdateAsync(
            update => update
                .SetProperty(user => user.IsSuspended, suspended)
                .SetProperty(user => user.ConcurrencyStamp, Guid.NewGuid().ToString()),
            cancellation);
        if (changed == 0)
        {
            return NotFound();
        }

        // Cached pages hold, or lack, this user's profile and writing.
        await pages.EvictAsync();
        return Done(suspended ? text["The account is suspended."] : text["The account is reinstated."]);
    }

    private IQueryable<AuthorRow> FindAccounts(string search)
    {
        var upperSearch = search.ToUpperInvariant();
        var barredName = BarredAddresses.NameFor(search);

        // An account with no user name belongs to the site itself, and nobody can sign in to it.
#pragma warning disable CA1304, CA1311, CA1862 // The database does the comparing.
        return db.Users
            .Where(user => user.NormalizedUserName != null)
            .Where(user => user.NormalizedUserName!.Contains(upperSearch)
                || user.NormalizedEmail!.Contains(upperSearch)
                || user.NormalizedUserName == barredName
                || user.DisplayName.ToUpper().Contains(search.ToUpper()))
            .OrderByDescending(user => user.IsSuspended)
            .ThenBy(user => user.NormalizedUserName)
            .Select(user => new AuthorRow(user.Id, user.DisplayName, user.Email, user.IsSuspended));
#pragma warning restore CA1304, CA1311, CA1862
    }

    private RedirectResult Done(string message)
    {
        TempData.Flash(message);
        return Redirect(LocalUrl.OrHome(Request.Query["returnUrl"], Request));
    }
}
