using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.OutputCaching;
using WebApp.Accounts;
using WebApp.Data;
using WebApp.Errors;
using WebApp.Layout;
using WebApp.Paging;

namespace WebApp.Profiles;

internal sealed record PublicProfile(
    string Id, string DisplayName, string? VanityUrl, string Bio, int Page, List<PageSection> Sections);

[Route("profile")]
[OutputCache(PolicyName = PageCache.Visitors, VaryByQueryKeys = ["page"])]
[method: ActivatorUtilitiesConstructor]
public sealed partial class ProfileController(
    SiteDb db, ProfileQuery owners, IEnumerable<IProfileSection> sections, IReservedNames reserved) : Controller
{
    [HttpGet("details/{id}")]
    public async Task<IActionResult> Details(string id, [ValidPage] int? page, CancellationToken cancellation)
    {
        var owner = await owners.ByIdAsync(db, id, cancellation);
        return await ShowAsync(owner, page ?? 1, cancellation);
    }

    /// <summary>Where a vanity URL is rewritten to.</summary>
    [HttpGet("{name}")]
    public async Task<IActionResult> Named(string name, [ValidPage] int? page, CancellationToken cancellation)
    {
        var normalized = SiteUser.NormalizeVanityUrl(name);
        var owner = await owners.ByNormalizedNameAsync(db, normalized, cancellation);

        // /about leads to /en/about, unless someone took that name before the site had such a page.
        if (owner is null && reserved.IsPage(name))
        {
            return Redirect(LocalUrl.Escape(Url.InSite($"/{normalized}{Request.QueryString}")));
        }

        return await ShowAsync(owner, page ?? 1, cancellation);
    }

    private async Task<IActionResult> ShowAsync(ProfileOwner? owner, int page, CancellationToken cancellation)
    {
        if (!ModelState.IsValid)
        {
            return this.InvalidRequest();
        }

        // A suspended user's profile is hidden from everyone else.
        var myId = User.Id();
        if (owner is null || (owner.IsSuspended && owner.Id != myId))
        {
            return NotFound();
        }

        var lists = new List<PageSection>();
        foreach (var section in sections)
        {
            lists.Add(await section.LoadAsync(owner.Id, isOwn: owner.Id == myId, page, cancellation));
        }

        var isPastTheEnd = page > 1 && lists.All(list => list.IsEmpty);
        if (isPastTheEnd)
        {
            return NotFound();
        }

        var profile = new PublicProfile(owner.Id, owner.DisplayName, owner.VanityUrl, owner.Bio, page, lists);
        return View(nameof(Details), profile);
    }
}
