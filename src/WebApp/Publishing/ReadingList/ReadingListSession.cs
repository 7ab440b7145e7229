using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Session;

namespace WebApp.ReadingList;

/// <summary>
/// A visitor's reading list: slugs in the session, newest first. The cookie holds only the session's key.
/// </summary>
public static partial class ReadingListSession
{
    public const int MaxArticles = 100;

    private const string Key = "ReadingList";

    internal static void Configure(SessionOptions session)
    {
        session.IdleTimeout = TimeSpan.FromDays(7);

        // The stock cookie's path is "/", so two sites under one host name would overwrite each other's.
        session.Cookie = new RequestPathBaseCookieBuilder
        {
            Name = SessionDefaults.CookieName,
            HttpOnly = true,
            SameSite = SameSiteMode.Lax,
            SecurePolicy = CookieSecurePolicy.SameAsRequest,
            MaxAge = TimeSpan.FromDays(365),
        };
    }

    public static async Task<string[]> LoadReadingListAsync(this ISession session)
    {
        // Loads the session first. Otherwise GetString blocks a thread while the store answers.
        await session.LoadAsync();
        var slugs = session.GetString(Key) ?? "";
        return slugs.Split(' ', StringSplitOptions.RemoveEmptyEntries);
    }

    public static Task SaveReadingListAsync(this ISession session, IEnumerable<string> slugs)
    {
        var list = string.Join(' ', slugs);
        if (list.Length > 0)
        {
            session.SetString(Key, list);
        }
        else
        {
            // Unlike storing an empty text, this starts no session for a visitor who has none.
            session.Remove(Key);
        }

        // Saves at once. The middleware would commit after the response has gone, and only log a failure.
        return session.CommitAsync();
    }
}
