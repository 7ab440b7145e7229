using WebApp.Markup;

namespace WebApp.Content.Tests.Markdown;

public sealed class TextFileTests
{
    [Fact]
    public void One_Windows_1252_letter_does_not_garble_a_UTF_8_file() =>
        Assert.Equal("Año café.", TextFile.Decode([.. "Año caf"u8, 0xE9, .. "."u8]));
}
