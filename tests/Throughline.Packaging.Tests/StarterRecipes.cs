using System.Net.Http.Json;

namespace Throughline.Packaging.Tests;

/// <summary>What a starter does once every recipe in its README has been followed.</summary>
public static class StarterRecipes
{
    public static async Task AssertTenantsAreKeptApartAsync(Visitor signedOut)
    {
        await signedOut.GetAsync("/en/welcome", ("X-Tenant", "north"));
        var south = await signedOut.GetAsync("/en/welcome", ("X-Tenant", "south"));
        var north = await signedOut.GetAsync("/en/welcome", ("X-Tenant", "north"));
        var refused = await signedOut.GetAsync("/en/welcome", ("X-Tenant", "west"));

        Assert.Equal("Welcome to south", south.Body);
        Assert.Equal(("Welcome to north", true), (north.Body, north.IsCacheHit));
        Assert.Equal(HttpStatusCode.Forbidden, refused.Status);
        Assert.Contains("There is no such tenant.", refused.Text(".error"));
    }

    public static async Task AssertFormAndApiWorkAsync(Visitor user)
    {
        var empty = await user.SubmitAsync("/es/products/new");
        var saved = await user.SubmitAsync("/es/products/new", new { Name = "Tea", Price = 12.50m });
        Assert.Equal(["El campo Name es obligatorio.", "El campo Price es obligatorio."], empty.Errors);
        Assert.StartsWith("12,50", saved.Text("td + td"));

        var login = JsonContent.Create(new { user.Email, Visitor.Password });
        var token = (await user.SendAsync(HttpMethod.Post, "/api/token", login)).Json["accessToken"];
        var bearer = ("Authorization", $"Bearer {token}");
        Assert.Equal(HttpStatusCode.Unauthorized, await ReviewAsync(user, productId: 1));
        Assert.Equal(HttpStatusCode.BadRequest, await ReviewAsync(user, productId: 2, bearer));
        Assert.Equal(HttpStatusCode.NoContent, await ReviewAsync(user, productId: 1, bearer));

        var reviews = await user.GetAsync("/api/reviews", ("Origin", "https://stranger.example"));
        Assert.Equal("*", reviews.Header("Access-Control-Allow-Origin"));
        Assert.Equal("Tea", (string?)reviews.Json[0]!["product"]);
    }

    private static async Task<HttpStatusCode> ReviewAsync(
        Visitor user, int productId, params (string, string)[] headers)
    {
        var review = JsonContent.Create(new { productId, text = "Strong" });
        return (await user.SendAsync(HttpMethod.Post, "/api/reviews", review, headers)).Status;
    }
}
