// The limit: Kestrel with one delegate and no pipeline. It replays a response that the site gave, headers and all.
using Microsoft.Data.Sqlite;

var builder = WebApplication.CreateEmptyBuilder(new() { Args = args });
builder.WebHost.UseKestrel(kestrel => kestrel.AddServerHeader = false);

var body = File.ReadAllBytes(builder.Configuration["Replay"] + ".body");
var headers = File.ReadAllLines(builder.Configuration["Replay"] + ".headers")
    .Select(line => line.Split(": ", 2))
    .ToArray();
var database = $"Data Source={builder.Configuration["Database"]}";

var app = builder.Build();
app.Run(context =>
{
    var response = context.Response;
    switch (context.Request.Path.Value)
    {
        case "/api/demo/plaintext":
            response.ContentType = "text/plain; charset=utf-8";
            return response.WriteAsync("Hello, World!");
        case "/api/demo/json":
            return response.WriteAsJsonAsync(new { Message = "Hello, World!" });
        case "/api/demo/db":
            return response.WriteAsJsonAsync(ReadOneRow());
        default:
            foreach (var header in headers)
            {
                response.Headers[header[0]] = header[1];
            }

            response.ContentLength = body.Length;
            return response.Body.WriteAsync(body, 0, body.Length);
    }
});
app.Run();

object ReadOneRow()
{
    using var connection = new SqliteConnection(database);
    connection.Open();
    using var command = new SqliteCommand(
        "SELECT Id, Title FROM Articles WHERE Id >= $id AND NOT IsDraft ORDER BY Id LIMIT 1", connection);
    command.Parameters.AddWithValue("$id", Random.Shared.Next(1, 1001));
    using var row = command.ExecuteReader();
    row.Read();
    return new { Id = row.GetInt32(0), Title = row.GetString(1) };
}
