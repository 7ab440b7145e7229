using Microsoft.AspNetCore.Identity;

namespace WebApp.Accounts;

/// <summary>What Identity asks of a user name and a password, and when it locks an account.</summary>
internal static class IdentityRules
{
    public static void Configure(IdentityOptions identity)
    {
        // The email is the user name, so the unique index on that also keeps emails unique.
        identity.User.AllowedUserNameCharacters = "";

        // Length makes a password strong; rules about digits and symbols only make it predictable.
        identity.Password = new PasswordOptions
        {
            RequiredLength = 8,
            RequireDigit = false,
            RequireLowercase = false,
            RequireUppercase = false,
            RequireNonAlphanumeric = false,
        };
        identity.Lockout.MaxFailedAccessAttempts = 5;
        identity.Lockout.DefaultLockoutTimeSpan = TimeSpan.FromMinutes(5);
    }
}
