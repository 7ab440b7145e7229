// An app to test: it has a database, a service that sends mail, and users.
#:sdk Microsoft.NET.Sdk.Web
#:property PublishAot=false
#:package Microsoft.EntityFrameworkCore.Sqlite@10.0.15

using System.Security.Claims;
using Microsoft.AspNetCore.Authentication;
using Microsoft.EntityFrameworkCore;

var builder = WebApplication.CreateBuilder(args);
var connection = builder.Configuration.GetConnectionString("Notes");
builder.Services.AddSqlite<NotesDb>(connection ?? "Data Source=notes.db");
builder.Services.AddSingleton<IMailer, ConsoleMailer>();
builder.Services.AddAuthentication("Cookies").AddCookie("Cookies");
builder.Services.AddAuthorization();

var app = builder.Build();

using (var scope = app.Services.CreateScope())
{
    var db = scope.ServiceProvider.GetRequiredService<NotesDb>();
    await db.Database.EnsureCreatedAsync();
}

app.MapGet("/", () => "POST to /login, then to /notes?text=Milk with the cookie.");

// Unfit for real use: a real login checks a password first.
app.MapPost("/login", async (HttpContext context) =>
{
    var identity = new ClaimsIdentity([new Claim(ClaimTypes.Name, "Ada")], "Demo");
    await context.SignInAsync(new ClaimsPrincipal(identity));
    return "Signed in.";
});

var notes = app.MapGroup("/notes").RequireAuthorization();

notes.MapGet("/", (ClaimsPrincipal user, NotesDb db) => db.Notes
    .Where(note => note.Owner == user.Identity!.Name)
    .Select(note => note.Text)
    .ToListAsync());

notes.MapPost("/", async (
    string text, ClaimsPrincipal user, NotesDb db, IMailer mailer) =>
{
    var owner = user.Identity!.Name!;
    db.Notes.Add(new Note { Owner = owner, Text = text });
    await db.SaveChangesAsync();
    mailer.Send(owner, "Your note is saved.");
    return TypedResults.NoContent();
});

app.Run();

public class Note
{
    public int Id { get; set; }
    public required string Owner { get; set; }
    public required string Text { get; set; }
}

public class NotesDb(DbContextOptions<NotesDb> options) : DbContext(options)
{
    public DbSet<Note> Notes => Set<Note>();
}

public interface IMailer
{
    void Send(string to, string text);
}

public class ConsoleMailer : IMailer
{
    public void Send(string to, string text) => Console.WriteLine($"{to}: {text}");
}
