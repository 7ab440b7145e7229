// A shop with three puzzles in it. Do not copy it: two of them are its own bugs.
#:sdk Microsoft.NET.Sdk.Web
#:property PublishAot=false

using System.Security.Claims;
using Microsoft.AspNetCore.Authentication;

var builder = WebApplication.CreateBuilder(args);
builder.Services.AddAuthentication("Cookies").AddCookie("Cookies");
builder.Services.AddAuthorization();

var app = builder.Build();
app.UseRouting();
app.UseAuthorization();
app.UseAuthentication();

app.MapGet("/", () => "Try /orders/A7, /staff/salaries and /staff/stock");
app.MapGet("/orders/{id:int}", (int id) => $"Order {id}");

var staff = app.MapGroup("/staff").RequireAuthorization();
staff.MapGet("/stock", () => "12 teapots");
app.MapGet("/staff/salaries", () => "For staff only");

// Unfit for real use: a real login checks a password first.
app.MapPost("/login", async (HttpContext context) =>
{
    var identity = new ClaimsIdentity([new Claim(ClaimTypes.Name, "Ada")], "Demo");
    await context.SignInAsync(new ClaimsPrincipal(identity));
    return "Signed in.";
});

app.Run();
