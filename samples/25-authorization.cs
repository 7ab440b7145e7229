// Guards endpoints by role, by a rule of our own, by owner and by fallback policy.
#:sdk Microsoft.NET.Sdk.Web
#:property PublishAot=false

using System.Security.Claims;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authorization;

var builder = WebApplication.CreateBuilder(args);
builder.Services.AddAuthentication("Cookies").AddCookie("Cookies", cookie =>
{
    cookie.LoginPath = "/login";
    cookie.AccessDeniedPath = "/denied";
});

var signedIn = new AuthorizationPolicyBuilder().RequireAuthenticatedUser().Build();
builder.Services.AddAuthorizationBuilder()
    .AddPolicy("Editors", policy => policy.RequireRole("editor"))
    .AddPolicy("Trusted", policy => policy.AddRequirements(new MinimumPoints(10)))
    .AddPolicy("Owner", policy => policy.AddRequirements(new MustBeOwner()))
    .SetFallbackPolicy(signedIn);

// A handler that takes a scoped service must be scoped too.
builder.Services.AddScoped<Database>();
builder.Services.AddScoped<IAuthorizationHandler, MinimumPointsHandler>();
builder.Services.AddSingleton<IAuthorizationHandler, MustBeOwnerHandler>();

var app = builder.Build();
app.UseRouting();
app.UseAuthentication();
app.UseAuthorization();

app.MapGet("/", () => "Try /notes, /drafts, /vote and /notes/1.")
    .AllowAnonymous();
app.MapGet("/notes", () => "Notes for members.");
app.MapGet("/drafts", () => "Drafts for editors.").RequireAuthorization("Editors");
app.MapGet("/vote", () => "You may vote.").RequireAuthorization("Trusted");
app.MapGet("/denied", () => Results.Text("Not allowed.", statusCode: 403));
app.MapGet("/login", () => "POST to /login/ada/reader or /login/bob/editor.")
    .AllowAnonymous();

// Only the note says who owns it, so the endpoint loads it and then asks.
app.MapGet("/notes/{id:int}", async (
    int id, ClaimsPrincipal user, Database db, IAuthorizationService auth) =>
{
    var note = await db.FindNoteAsync(id);
    if (note is null)
    {
        return Results.NotFound();
    }

    var decision = await auth.AuthorizeAsync(user, note, "Owner");
    return decision.Succeeded ? Results.Text(note.Text) : Results.Forbid();
});

// Unfit for real use: it asks for no password and lets the caller pick a role.
app.MapPost("/login/{id}/{role}", async (
    string id, string role, HttpContext context) =>
{
    var identity = new ClaimsIdentity("Demo");
    identity.AddClaim(new Claim(ClaimTypes.NameIdentifier, id));
    identity.AddClaim(new Claim(ClaimTypes.Role, role));
    await context.SignInAsync(new ClaimsPrincipal(identity));
    return "Signed in.";
}).AllowAnonymous();

app.Run();

// A requirement says what is asked. Its handler decides whether a user meets it.
sealed record MinimumPoints(int Points) : IAuthorizationRequirement;

sealed class MinimumPointsHandler(Database db) : AuthorizationHandler<MinimumPoints>
{
    protected override async Task HandleRequirementAsync(
        AuthorizationHandlerContext context, MinimumPoints requirement)
    {
        // A handler runs for anonymous visitors too, and they have no id.
        var userId = context.User.FindFirstValue(ClaimTypes.NameIdentifier);
        if (userId is null)
        {
            return;
        }

        var points = await db.CountPointsAsync(userId);
        if (points >= requirement.Points)
        {
            context.Succeed(requirement);
        }
    }
}

sealed record MustBeOwner : IAuthorizationRequirement;

// The second type argument is the resource: the thing that the user asks for.
sealed class MustBeOwnerHandler : AuthorizationHandler<MustBeOwner, Note>
{
    protected override Task HandleRequirementAsync(
        AuthorizationHandlerContext context, MustBeOwner requirement, Note note)
    {
        var userId = context.User.FindFirstValue(ClaimTypes.NameIdentifier);
        if (userId == note.OwnerId)
        {
            context.Succeed(requirement);
        }

        return Task.CompletedTask;
    }
}

sealed record Note(int Id, string OwnerId, string Text);

// Stands in for a database context.
sealed class Database
{
    private readonly List<Note> _notes = [new(1, "ada", "Ada's private note.")];
    private readonly Dictionary<string, int> _points = new()
    {
        ["ada"] = 25,
        ["bob"] = 3,
    };

    public Task<Note?> FindNoteAsync(int id) =>
        Task.FromResult(_notes.Find(note => note.Id == id));

    public Task<int> CountPointsAsync(string userId) =>
        Task.FromResult(_points.GetValueOrDefault(userId));
}
