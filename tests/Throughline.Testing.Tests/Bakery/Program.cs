using System.Net.WebSockets;
using System.Security.Claims;
using BakeryApp;
using Microsoft.AspNetCore.Authentication.Cookies;
using Microsoft.EntityFrameworkCore;

var builder = WebApplication.CreateBuilder(args);
builder.Services.AddAuthentication().AddCookie(cookie => cookie.LoginPath = "/login");
builder.Services.AddAuthorization();
builder.Services.AddOutputCache();
builder.Services.AddGrpc();
builder.Services.AddDbContext<DbContext>(database => database.UseSqlite("Data Source=:memory:"));

var app = builder.Build();
if (app.Configuration.GetValue("HandlesErrors", defaultValue: true))
{
    app.UseExceptionHandler("/error");
}

app.UseRouting();
if (app.Configuration.GetValue<bool>("AuthorizesFirst"))
{
    app.UseAuthorization();
    app.UseAuthentication();
}
else
{
    app.UseAuthentication();
    app.UseAuthorization();
}

app.UseOutputCache();

app.MapGet("/cakes/{id:int}", (int id) => $"Cake {id}");
app.MapDelete("/cakes/{id:int}", (int id, int slices = 1) => Results.NoContent()).RequireAuthorization();
app.MapGet("/menu", () => "Bread").CacheOutput();
app.MapGet("/old/{id:int}", (int id) => Results.Redirect($"/moved/{id}"));
app.MapGet("/moved/{id:int}", (int id) => Results.Redirect($"/cakes/{id}"));
app.MapGet("/circle", () => Results.Redirect("/circle"));
app.MapGet("/headers", (HttpRequest request) => request.Headers.Keys);
app.MapGet("/long", () => Results.Text(new string('x', 1_000_000), statusCode: StatusCodes.Status409Conflict));
app.MapGet("/error", () => "Sorry");
app.MapGet("/login", () => "Who are you?");

app.MapPost("/login", () =>
    Results.SignIn(new ClaimsPrincipal(new ClaimsIdentity(CookieAuthenticationDefaults.AuthenticationScheme))));

var recipes = app.MapGet("/recipes", (HttpResponse response) => response.WriteAsync("Flour and water"));
if (!app.Configuration.GetValue<bool>("SharesRecipes"))
{
    recipes.RequireAuthorization();
}

app.MapGet("/stock/{queries:int}", async (int queries, DbContext database) =>
{
    for (var query = 0; query < queries; query++)
    {
        await database.Database.ExecuteSqlRawAsync("SELECT 1");
    }
});

var logTray = LoggerMessage.Define<int>(LogLevel.Information, default, "Tray {Number} is in");
var logSmoke = LoggerMessage.Define(LogLevel.Warning, default, "There is smoke");
app.MapGet("/bake", (ILogger<Program> logger, int trays = 1) =>
{
    logSmoke(logger, null);
    for (var tray = 1; tray <= trays; tray++)
    {
        logTray(logger, tray, null);
    }

    throw new InvalidOperationException("The oven failed", new TimeoutException("The flame went out"));
});

app.MapGet("/ticker", async (HttpResponse response, CancellationToken hungUp) =>
{
    await response.WriteAsync("First line\n", hungUp);
    await response.Body.FlushAsync(hungUp);
    await Task.Delay(Timeout.Infinite, hungUp).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
});

app.MapGet("/crumbs", async (HttpResponse response) =>
{
    response.StatusCode = StatusCodes.Status409Conflict;
    await response.WriteAsync("Half of");
    await response.Body.FlushAsync();
    throw new InvalidOperationException("The rest fell on the floor");
});

app.MapGet("/hours", () => "Nine to five").RequireHost("north.example");
app.MapGet("/hours", () => "Ten to six").RequireHost("south.example");

app.MapGrpcService<Counter>();

var bell = ((IEndpointRouteBuilder)app).CreateApplicationBuilder().UseWebSockets();
bell.Run(async context =>
{
    using var socket = await context.WebSockets.AcceptWebSocketAsync();
    await socket.SendAsync("Ding"u8.ToArray(), WebSocketMessageType.Text, endOfMessage: true, context.RequestAborted);
    await socket.ReceiveAsync(new byte[1], context.RequestAborted);
});
app.Map("/bell", bell.Build());

app.Run();
