using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Identity;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.OutputCaching;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Localization;
using WebApp.Data;
using WebApp.Localization;
using WebApp.Pipeline;

namespace WebApp.Profiles;

public class ProfileController(
    ApplicationDbContext database,
    UserManager<IdentityUser> users,
    ReservedNames reservedNames,
    IOutputCacheStore cache,
    IStringLocalizer<SharedResource> localizer) : Controller
{
    public async Task<IActionResult> Details([FromRoute] string? id)
    {
        var name = id?.ToLowerInvariant();
        var profile = await database.Profiles.SingleOrDefaultAsync(profile => profile.VanityName == name);
        return profile is null ? NotFound() : View(profile);
    }

    [Authorize]
    public async Task<IActionResult> Edit()
    {
        var profile = await FindOrStartProfileAsync(users.GetUserId(User));
        return View(new ProfileForm { DisplayName = profile.DisplayName, VanityName = profile.VanityName });
    }

    [Authorize]
    [HttpPost]
    public async Task<IActionResult> Edit(ProfileForm form)
    {
        // A login cookie can outlive its account.
        var user = await users.GetUserAsync(User);
        if (user is null)
        {
            return Challenge();
        }

        if (!ModelState.IsValid)
        {
            return View(form);
        }

        var profile = await FindOrStartProfileAsync(user.Id);
        profile.DisplayName = form.DisplayName;
        profile.VanityName = form.VanityName.ToLowerInvariant();
        if (reservedNames.Contains(profile.VanityName) || !await TrySaveAsync(profile))
        {
            ModelState.AddModelError(nameof(form.VanityName), localizer["That address is taken."]);
            return View(form);
        }

        await cache.EvictByTagAsync(VisitorCache.Name, CancellationToken.None);
        TempData["Message"] = localizer["Your profile is saved."].Value;
        return RedirectToAction(nameof(Details), new { culture = Languages.Current, id = profile.VanityName });
    }

    private async Task<Profile> FindOrStartProfileAsync(string? userId) =>
        await database.Profiles.SingleOrDefaultAsync(profile => profile.UserId == userId)
        ?? new Profile { UserId = userId };

    // The unique index decides who gets a name. A check before saving could say "free" to two users at once.
    private async Task<bool> TrySaveAsync(Profile profile)
    {
        try
        {
            database.Update(profile); // This adds a profile that has no Id yet.
            await database.SaveChangesAsync();
            return true;
        }
        catch (DbUpdateException exception) when (IsDuplicate(exception))
        {
            return false;
        }
    }

    private static bool IsDuplicate(DbUpdateException exception) => exception.InnerException
        is SqliteException { SqliteExtendedErrorCode: SQLitePCL.raw.SQLITE_CONSTRAINT_UNIQUE };
}
