using System.Text.RegularExpressions;

namespace WebApp.IntegrationTests.StartHere;

/// <summary>Fills in the site's forms. <see cref="TechniqueTests"/> shows the same steps one by one.</summary>
internal static partial class Forms
{
    /// <summary>The value of the hidden field that MVC adds to every form.</summary>
    public static string FindCsrfToken(string html) => CsrfField().Match(html).Groups["token"].Value;

    /// <summary>Opens a page, and posts these fields back to it with its CSRF token.</summary>
    public static async Task<HttpResponseMessage> SubmitFormAsync(
        this HttpClient client, string url, Dictionary<string, string> fields)
    {
        fields["__RequestVerificationToken"] = FindCsrfToken(await client.GetStringAsync(url));
        var response = await client.PostAsync(url, new FormUrlEncodedContent(fields));
        return response.EnsureSuccessStatusCode();
    }

    /// <summary>Registers a new user, which also signs this client in.</summary>
    public static Task<HttpResponseMessage> RegisterAsync(this HttpClient client, string name) =>
        client.SubmitFormAsync("/en/account/register", new()
        {
            ["Email"] = $"{name}@example.test",
            ["Password"] = "correct horse battery",
            ["DisplayName"] = name,
            ["VanityUrl"] = name,
        });

    [GeneratedRegex("name=\"__RequestVerificationToken\"[^>]* value=\"(?<token>[^\"]+)\"")]
    private static partial Regex CsrfField();
}
