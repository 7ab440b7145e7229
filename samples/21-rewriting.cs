// A redirect sends the client to another address. A rewrite changes it in here.
#:sdk Microsoft.NET.Sdk.Web
#:property PublishAot=false

using Microsoft.AspNetCore.Rewrite;

var builder = WebApplication.CreateBuilder(args);
builder.Services.AddScoped<UserStore>();
var app = builder.Build();

// A pattern is matched against the path without its first slash.
var rules = new RewriteOptions()
    .AddRedirect("^posts/([0-9]+)$", "articles/$1", statusCode: 301)
    .AddRewrite("^a/([0-9]+)$", "articles/$1", skipRemainingRules: true)
    .Add(new VanityUrlRule(reservedNames: ["about"]));

app.UseRewriter(rules);
app.UseRouting();

app.MapGet("/", () => "Try /a/7, /posts/7, /ada, /nobody and /about.");
app.MapGet("/about", () => "About this site.");
app.MapGet("/articles/{id:int}", (int id, HttpRequest request) =>
    $"Article {id}, at {request.Path}");

// The endpoint looks the name up, because it can await and use a scoped service.
app.MapGet("/profile/{name}", async (string name, UserStore users) =>
{
    var fullName = await users.FindFullNameAsync(name);
    return fullName is null
        ? Results.Text($"Nobody is called {name}.", statusCode: 404)
        : Results.Text($"The profile of {fullName}.");
});

app.Run();

// Serves /NAME from /profile/NAME. One instance serves every request, so it holds
// no UserStore and looks only at the shape of the path.
sealed class VanityUrlRule(string[] reservedNames) : IRule
{
    public void ApplyRule(RewriteContext context)
    {
        var request = context.HttpContext.Request;
        var name = request.Path.HasValue ? request.Path.Value[1..] : "";

        var isWellFormed = name.Length >= 3 && name.All(char.IsAsciiLetterLower);
        if (!isWellFormed || reservedNames.Contains(name))
        {
            return;
        }

        request.Path = $"/profile/{name}";
        context.Result = RuleResult.SkipRemainingRules;
    }
}

// Stands in for a database context or Identity's UserManager. Both are scoped.
sealed class UserStore
{
    private readonly Dictionary<string, string> _fullNames = new()
    {
        ["ada"] = "Ada Lovelace",
    };

    public Task<string?> FindFullNameAsync(string name) =>
        Task.FromResult(_fullNames.GetValueOrDefault(name));
}
