// This shop is broken on purpose. ShopTests.cs has one test for each fault.
using System.Security.Claims;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.Mvc;

var builder = WebApplication.CreateBuilder(args);
builder.Services.AddDataProtection().UseEphemeralDataProtectionProvider();
builder.Services.AddAuthentication("Cookies").AddCookie().AddBearerToken();
builder.Services.AddAuthorization();
builder.Services.AddAntiforgery(options => options.Cookie.Name = "shop-antiforgery");
builder.Services.AddControllers();
builder.Services.AddCors(options => options.AddDefaultPolicy(policy => policy.WithOrigins("http://localhost:5173/")));
builder.Services.AddRequestTimeouts();
builder.Services.AddHttpClient("Warehouse")
    .ConfigurePrimaryHttpMessageHandler(() => new SocketsHttpHandler { UseProxy = false });

var app = builder.Build();
if (!app.Environment.IsDevelopment())
{
    app.UseExceptionHandler(errors => errors.Run(context => context.Response.WriteAsync("Something went wrong.")));
}

app.UseStaticFiles();
app.UseRouting();
app.UseRequestTimeouts();
app.UseCors();
app.UseAuthentication();
app.UseAuthorization();
app.UseAntiforgery();

app.MapGet("/runtime", () => $".NET {Environment.Version.Major} in {app.Environment.EnvironmentName}");

// Routing
app.MapGet("/invoices/{id:guid}", (Guid id) => id);
app.MapGet("/products", () => "Chairs");
app.MapGet("/reviews/{id}", (string id) => id);
app.MapGet("/reviews/{slug}", (string slug) => slug);
app.MapGet("/sale", () => Results.Redirect("/sale"));

// Input
app.MapControllers();
app.MapGet("/search", (int page) => page);
app.MapPost("/basket", (BasketItem item) => item);
app.MapPost("/newsletter", ([FromForm] string email) => email);
app.MapPost("/photos", (IFormFile photo) => photo.Length)
    .DisableAntiforgery()
    .WithFormOptions(multipartBodyLengthLimit: 1000);

// Access
app.MapPost("/sign-in", () =>
{
    var clerk = new ClaimsIdentity([new Claim(ClaimTypes.Role, "Clerk")], "Cookies");
    return Results.SignIn(new ClaimsPrincipal(clerk));
});
app.MapGet("/refunds", () => "Refunds").RequireAuthorization(policy => policy.RequireRole("Manager"));
app.MapGet("/payroll", () => "Payroll").RequireAuthorization(policy => policy.RequireClaim("department"));
app.MapGet("/api/account", [Authorize(AuthenticationSchemes = "BearerToken")] () => "Account");

// Failures
app.MapGet("/receipt", string () =>
    throw new InvalidOperationException("The receipt was not saved", new IOException("The disk is full")));
app.MapGet("/prices", ([FromServices] IPriceList prices) => prices.ToString());
app.MapGet("/report", (CancellationToken aborted) => Task.Delay(Timeout.Infinite, aborted))
    .WithRequestTimeout(TimeSpan.FromMilliseconds(50));
app.MapGet("/stock", (IHttpClientFactory clients) =>
    clients.CreateClient("Warehouse").GetStringAsync($"{app.Configuration["Warehouse"]}/stock"));

app.Run();

public interface IPriceList;

public record BasketItem(int Quantity);

public partial class Program;
