using System.Text.RegularExpressions;

namespace WebApp.Tests;

public static partial class Forms
{
    /// <summary>Opens a page, posts these fields with its antiforgery token, and returns the next page.</summary>
    public static async Task<string> SubmitFormAsync(
        this HttpClient browser, string url, Dictionary<string, string> fields)
    {
        var page = await browser.GetStringAsync(url);
        fields["__RequestVerificationToken"] = Token().Match(page).Groups[1].Value;

        var response = await browser.PostAsync(url, new FormUrlEncodedContent(fields));
        response.EnsureSuccessStatusCode();
        return WebUtility.HtmlDecode(await response.Content.ReadAsStringAsync());
    }

    public static Task<string> SaveProfileAsync(
        this HttpClient browser, string vanityName, string language = "en") =>
        browser.SubmitFormAsync($"/{language}/profile/edit", new()
        {
            ["DisplayName"] = "Grace Hopper",
            ["VanityName"] = vanityName,
        });

    [GeneratedRegex("name=\"__RequestVerificationToken\"[^>]* value=\"([^\"]+)\"")]
    private static partial Regex Token();
}
