using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.Identity;
using WebApp.Data;

namespace WebApp.Accounts;

/// <summary>
/// Authenticator and recovery codes, for the login page and the API alike. Identity on its own stores recovery codes
/// as they are, and does not count a wrong one towards the lockout.
/// </summary>
public sealed partial class SecondFactor(UserManager<SiteUser> users, IUserStore<SiteUser> store, Lockout lockout)
{
    private IUserAuthenticatorKeyStore<SiteUser> Keys => (IUserAuthenticatorKeyStore<SiteUser>)store;

    private IUserTwoFactorRecoveryCodeStore<SiteUser> Recovery => (IUserTwoFactorRecoveryCodeStore<SiteUser>)store;

    /// <summary>Ten codes of 80 random bits: too many bits to search for, so a fast hash is enough.</summary>
    public static string[] NewRecoveryCodes() => Enumerable.Range(0, 10).Select(_ => NewRecoveryCode()).ToArray();

    /// <summary>The second step of a sign-in, with either kind of code.</summary>
    public Task<SignInResult> CheckAsync(SiteUser user, string code)
    {
        // The lockout reads the user afresh. A new stamp means that the first step's password is out of date.
        var stampAtFirstStep = user.SecurityStamp;
        return lockout.CheckAsync(user, isLastStep: true, isRight: async () =>
            user.SecurityStamp == stampAtFirstStep
            && (await IsFromAppAsync(user, code) || await RedeemRecoveryCodeAsync(user, code)));
    }

    public Task<bool> IsFromAppAsync(SiteUser user, string code) =>
        users.VerifyTwoFactorTokenAsync(user, users.Options.Tokens.AuthenticatorTokenProvider, Normalize(code));

    public async Task<IdentityResult> NewKeyAsync(SiteUser user)
    {
        await Keys.SetAuthenticatorKeyAsync(user, users.GenerateNewAuthenticatorKey(), CancellationToken.None);
        return await users.UpdateAsync(user);
    }

    /// <summary>Turns two-factor on with these recovery codes in place of any others, in one save.</summary>
    public async Task<IdentityResult> EnableAsync(SiteUser user, string[] recoveryCodes)
    {
        await Recovery.ReplaceCodesAsync(user, recoveryCodes.Select(Hash), CancellationToken.None);
        return await users.SetTwoFactorEnabledAsync(user, true);
    }

    public async Task<IdentityResult> DisableAsync(SiteUser user)
    {
        await Recovery.ReplaceCodesAsync(user, [], CancellationToken.None);
        await Keys.SetAuthenticatorKeyAsync(user, users.GenerateNewAuthenticatorKey(), CancellationToken.None);
        return await users.SetTwoFactorEnabledAsync(user, false);
    }

    /// <summary>Notes why a secret is being made, for the same save. False if the last one had this reason.</summary>
    internal async Task<bool> TryNoteReasonAsync(SiteUser user, string secret, string reason)
    {
        var notes = (IUserAuthenticationTokenStore<SiteUser>)store;
        var last = await notes.GetTokenAsync(user, "TwoFactor", secret, CancellationToken.None);
        await notes.SetTokenAsync(user, "TwoFactor", secret, Hash(reason), CancellationToken.None);
        return last != Hash(reason);
    }

    private async Task<bool> RedeemRecoveryCodeAsync(SiteUser user, string code)
    {
        var result = await users.RedeemTwoFactorRecoveryCodeAsync(user, Hash(code));
        return result.Succeeded;
    }

    // Four groups of four characters. 0, 1, I and O are left out, because they look alike.
    private static string NewRecoveryCode()
    {
        var code = RandomNumberGenerator.GetString("23456789ABCDEFGHJKLMNPQRSTUVWXYZ", 16);
        return $"{code[..4]}-{code[4..8]}-{code[8..12]}-{code[12..]}";
    }

    private static string Normalize(string code) =>
        string.Concat(code.Where(char.IsAsciiLetterOrDigit)).ToUpperInvariant();

    private static string Hash(string code) =>
        Convert.ToHexString(SHA256.HashData(Encoding.ASCII.GetBytes(Normalize(code))));
}
