using Microsoft.AspNetCore.Identity;
using WebApp.Data;

namespace WebApp.Accounts;

/// <summary>
/// Checks passwords and codes. Each attempt is saved as a failure first, and taken back if it was right.
/// Identity counts afterwards, so it misses attempts that run in parallel or that it cannot save.
/// </summary>
public sealed class Lockout(UserManager<SiteUser> users, IUserStore<SiteUser> store, SiteDb db)
{
    // Attempts on one account take turns. Otherwise five right passwords at once would lock out a sixth.
    // Accounts share a fixed number of turnstiles, so that made-up addresses take up no memory.
    private static readonly SemaphoreSlim[] Turnstiles =
        Enumerable.Range(0, 1024).Select(_ => new SemaphoreSlim(1)).ToArray();

    private int MaxAttempts => users.Options.Lockout.MaxFailedAccessAttempts;

    /// <summary>With two-factor on, the right password leaves earlier failures. The right code clears them.</summary>
    internal async Task<SignInResult> CheckPasswordAsync(SiteUser user, string password)
    {
        var wasHashed = false;
        var result = await CheckAsync(user, isLastStep: !user.TwoFactorEnabled, isRight: () =>
        {
            wasHashed = user.PasswordHash is not null;
            return users.CheckPasswordAsync(user, password);
        });

        if (!wasHashed)
        {
            await PretendToCheckAsync(user.UserName!, password);
        }

        return result;
    }

    /// <summary>
    /// Takes as long as a real check, so that the time does not tell which addresses have an account.
    /// </summary>
    internal async Task PretendToCheckAsync(string email, string password)
    {
        var turnstile = TurnstileFor(email);
        await turnstile.WaitAsync();
        try
        {
            users.PasswordHasher.HashPassword(new SiteUser { DisplayName = "" }, password);
        }
        finally
        {
            turnstile.Release();
        }
    }

    internal async Task<SignInResult> CheckAsync(SiteUser user, bool isLastStep, Func<Task<bool>> isRight)
    {
        var turnstile = TurnstileFor(user.UserName!);
        await turnstile.WaitAsync();
        try
        {
            if (!await CountFailureAsync(user))
            {
                return SignInResult.LockedOut;
            }

            if (await isRight() && await TakeBackFailureAsync(user, isLastStep))
            {
                return SignInResult.Success;
            }

            return await users.IsLockedOutAsync(user) ? SignInResult.LockedOut : SignInResult.Failed;
        }
        finally
        {
            turnstile.Release();
        }
    }

    /// <summary>False if the account is locked already.</summary>
    private async Task<bool> CountFailureAsync(SiteUser user)
    {
        do
        {
            if (!await ReloadAsync(user) || await users.IsLockedOutAsync(user))
            {
                return false;
            }

            user.AccessFailedCount++;
            if (user.AccessFailedCount >= MaxAttempts)
            {
                user.AccessFailedCount = 0;
                user.LockoutEnd = DateTimeOffset.UtcNow + users.Options.Lockout.DefaultLockoutTimeSpan;
            }
        }
        while (!await TrySaveAsync(user));

        return true;
    }

    /// <summary>False if the password was changed during the check.</summary>
    private async Task<bool> TakeBackFailureAsync(SiteUser user, bool clearAll)
    {
        var checkedStamp = user.SecurityStamp;
        do
        {
            if (!await ReloadAsync(user) || user.SecurityStamp != checkedStamp)
            {
                return false;
            }

            var failures = await users.IsLockedOutAsync(user) ? MaxAttempts : user.AccessFailedCount;
            user.AccessFailedCount = clearAll ? 0 : Math.Max(0, failures - 1);
            user.LockoutEnd = null;
        }
        while (!await TrySaveAsync(user));

        return true;
    }

    /// <summary>False if the account is gone.</summary>
    private async Task<bool> ReloadAsync(SiteUser user)
    {
        await db.Entry(user).ReloadAsync();
        return db.Users.Local.Contains(user);
    }

    /// <summary>False if someone else, such as another instance, saved this user first.</summary>
    private async Task<bool> TrySaveAsync(SiteUser user)
    {
        var result = await store.UpdateAsync(user, CancellationToken.None);
        return result.Succeeded;
    }

    private static SemaphoreSlim TurnstileFor(string email)
    {
        var hash = (uint)StringComparer.OrdinalIgnoreCase.GetHashCode(email);
        return Turnstiles[hash % Turnstiles.Length];
    }
}
