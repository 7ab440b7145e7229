using Microsoft.AspNetCore.Http.Timeouts;
using Microsoft.AspNetCore.Identity;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.RateLimiting;
using Microsoft.Extensions.Localization;
using WebApp.Data;
using WebApp.Layout;

namespace WebApp.Accounts;

/// <summary>Taking your data with you, and leaving.</summary>
[Route("account/data")]
[WhenSuspended(allow: true)]
[ResponseCache(NoStore = true, Location = ResponseCacheLocation.None)]
[method: ActivatorUtilitiesConstructor]
public sealed partial class PersonalDataController(
    SignInManager<SiteUser> signIn,
    IEnumerable<IPersonalData> shares,
    SiteDb db,
    PageCache pages,
    IStringLocalizer<Text> text)
    : SignedInController(signIn)
{
    /// <summary>The TempData key that tells the next page's scripts whose data to remove from the browser.</summary>
    internal const string DeletedUser = nameof(DeletedUser);

    [HttpGet]
    public IActionResult Index() => View();

    /// <summary>A large account on a slow line takes its time. The server still drops a client that stalls.</summary>
    [HttpPost("download")]
    [DisableRequestTimeout]
    [EnableRateLimiting(nameof(RateLimits.Writes))]
    public async Task<IActionResult> Download()
    {
        // Each field is named, so that a new column with a secret in it stays out.
        var profile = new
        {
            Me.Id,
            Me.Email,
            Me.EmailConfirmed,
            Me.DisplayName,
            Me.VanityUrl,
            Me.Bio,
            Me.TwoFactorEnabled,
            Me.IsSuspended,
            Roles = await Users.GetRolesAsync(Me),
        };

        var file = new Dictionary<string, object> { ["profile"] = profile };
        foreach (var share in shares)
        {
            file[share.Name] = share.Read(Me.Id);
        }

        Response.Headers.ContentDisposition = "attachment; filename=my-data.json";
        return Json(file);
    }

    [HttpPost("delete")]
    [DisableRequestTimeout]
    [EnableRateLimiting(nameof(RateLimits.SignIn))]
    [AllowDoubleClick]
    public async Task<IActionResult> Delete(CurrentPasswordForm form)
    {
        if (!await KnowsPasswordAsync(form, text))
        {
            return View(nameof(Index));
        }

        if (Me.IsSuspended)
        {
            await db.BarAsync(Me.Email!);
        }

        foreach (var share in shares)
        {
            await share.DeleteAsync(Me.Id);
        }

        // The foreign keys cascade, so the user's remaining rows in other tables go in the same statement.
        if (!Succeeded(await Users.DeleteAsync(Me)))
        {
            return View(nameof(Index));
        }

        await pages.EvictAsync();
        await db.EraseDeletedAsync();
        await SignIns.SignOutAsync();
        TempData.Flash(text["Your account and everything in it are deleted."]);
        TempData[DeletedUser] = Me.Id;
        return RedirectToAction("Index", "Home");
    }
}
