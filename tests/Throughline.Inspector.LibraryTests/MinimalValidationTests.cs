using System.ComponentModel.DataAnnotations;
using System.Net.Http.Json;

namespace Throughline.Inspector.LibraryTests;

/// <summary>
/// The code that the .NET 10 SDK generates for <c>AddValidation()</c> does not load on .NET 11.
/// So this test stands apart from the other tests of causes, which run there too.
/// </summary>
public sealed class MinimalValidationTests
{
    [Fact]
    public async Task A_field_that_is_not_valid_is_named_with_its_message()
    {
        await using var app = await SmallApp.StartInspectedAsync(
            app => app.MapPost("/members", (Member member) => "Saved"),
            services => services.AddValidation());

        var wrong = await app.TraceAsync("/members", JsonContent.Create(new { age = 200 }));
        var mended = await app.TraceAsync("/members", JsonContent.Create(new { age = 36 }));

        var cause = Assert.Single(wrong["causes"].Items());
        Assert.Equal("invalid-fields", cause.Text("kind"));
        Assert.Contains("Age must be between 1 and 120", cause.Text("message"));
        Assert.Empty(mended["causes"].Items());
    }

    public sealed class Member
    {
        [Range(1, 120)]
        public int Age { get; set; }
    }
}
