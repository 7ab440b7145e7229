using System.Collections;
using System.Globalization;
using AngleSharp.Dom;
using AngleSharp.Html.Dom;
using Microsoft.AspNetCore.Mvc.Testing.Handlers;

namespace WebApp.IntegrationTests.Support;

/// <summary>A browser without scripts: it keeps cookies, follows redirects and fills in forms.</summary>
public sealed class Visitor
{
    public const string Password = "correct horse battery";

    /// <param name="address">The site's address, with its path base if it has one.</param>
    public Visitor(HttpMessageHandler handler, Uri address)
    {
        var keepsCookies = new CookieContainerHandler(Cookies) { InnerHandler = handler };
        Client = new HttpClient(keepsCookies) { BaseAddress = address };
        PathBase = address.AbsolutePath.TrimEnd('/');
    }

    public CookieContainer Cookies { get; } = new();

    public HttpClient Client { get; }

    public string PathBase { get; }

    public string Email { get; init; } = $"{Unique.Word()}@example.test";

    /// <summary>The handler for a site on a real port.</summary>
    public static SocketsHttpHandler Sockets() =>
        new() { AllowAutoRedirect = false, UseCookies = false, UseProxy = false };

    /// <summary>One request, with no redirect followed.</summary>
    public Task<Page> GetAsync(string url, params (string Name, string Value)[] headers) =>
        SendAsync(HttpMethod.Get, url, null, headers);

    public async Task<Page> SendAsync(
        HttpMethod method, string url, HttpContent? content = null, params (string Name, string Value)[] headers)
    {
        using var request = new HttpRequestMessage(method, url) { Content = content };
        foreach (var (name, value) in headers)
        {
            request.Headers.TryAddWithoutValidation(name, value);
        }

        return await Page.ReadAsync(await Client.SendAsync(request));
    }

    /// <summary>Goes to an address, as far as the redirects lead.</summary>
    public async Task<Page> OpenAsync(string url) => await FollowAsync(await GetAsync(url));

    public async Task<Page> FollowAsync(Page page)
    {
        for (var hops = 0; page.Location is { } target && (int)page.Status is >= 300 and < 400; hops++)
        {
            Assert.True(hops < 10, $"Redirect loop at {target}");
            page = await GetAsync(new Uri(page.Url, target).AbsoluteUri);
        }

        return page;
    }

    /// <summary>Sends a form with its own values and these on top, and stops at the first response.</summary>
    public Task<Page> PostAsync(Page page, object? values = null, string form = "main form[method=post]")
    {
        // A copy of the page is filled in, so that the page itself can be sent again.
        var copy = (IDocument)page.Find(form).Owner!.Clone();
        var element = (IHtmlFormElement)copy.QuerySelector(form)!;
        element.Action = new Uri(page.Url, element.GetAttribute("action") ?? "").AbsoluteUri;
        element.AcceptCharset = "utf-8";
        foreach (var property in values?.GetType().GetProperties() ?? [])
        {
            Fill(element, property.Name, property.GetValue(values));
        }

        // AngleSharp picks the fields and encodes them, as a browser does.
        var submission = element.GetSubmission()!;
        if (submission.Method == AngleSharp.Io.HttpMethod.Get)
        {
            return GetAsync(submission.Target.Href);
        }

        var content = new StreamContent(submission.Body);
        content.Headers.TryAddWithoutValidation("Content-Type", submission.MimeType);
        return SendAsync(HttpMethod.Post, submission.Target.Href, content);
    }

    /// <summary>Opens a page, sends its form and follows the redirect.</summary>
    public async Task<Page> SubmitAsync(string url, object? values = null, string form = "main form[method=post]") =>
        await FollowAsync(await PostAsync(await OpenAsync(url), values, form));

    public Task<Page> RegisterAsync(string? vanityUrl = null)
    {
        var form = new { Email, Password, DisplayName = $"Author {Email[..12]}", VanityUrl = vanityUrl };
        return SubmitAsync($"{PathBase}/en/account/register", form);
    }

    public Task<Page> LogInAsync(string email, string password = Password) =>
        SubmitAsync($"{PathBase}/en/account/login", new { Email = email, Password = password });

    public Task<Page> LogOutAsync() => SubmitAsync($"{PathBase}/en", form: "form[action$=logout]");

    public async Task<bool> IsSignedInAsync() =>
        (await GetAsync($"{PathBase}/en/account/manage")).Status == HttpStatusCode.OK;

    /// <summary>Replaces a field with hidden ones, so that a test can also send what the page does not offer.</summary>
    private static void Fill(IHtmlFormElement form, string name, object? value)
    {
        var oldFields = form.Elements
            .Where(field => name.Equals(field.GetAttribute("name"), StringComparison.OrdinalIgnoreCase));
        foreach (var field in oldFields.ToList())
        {
            field.Remove();
        }

        var items = value is IEnumerable list and not string ? list.Cast<object?>() : [value];
        foreach (var item in items)
        {
            var hidden = form.Owner!.CreateElement<IHtmlInputElement>();
            hidden.Type = "hidden";
            hidden.Name = name;
            hidden.Value = Convert.ToString(item, CultureInfo.InvariantCulture) ?? "";
            form.AppendChild(hidden);
        }
    }
}
