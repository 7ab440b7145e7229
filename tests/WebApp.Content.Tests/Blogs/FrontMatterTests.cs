using System.Globalization;
using WebApp.Transfer;

namespace WebApp.Content.Tests.Blogs;

public sealed class FrontMatterTests
{
    [Theory]
    [InlineData("2020-01-02", "2020-01-02 00:00")]
    [InlineData("2020-01-02 10:00:00 +0100", "2020-01-02 09:00")]
    [InlineData("2020-01-02T10:00:00-05:00", "2020-01-02 15:00")]
    [InlineData("2020-01-02 10:00 UTC", "2020-01-02 10:00")]
    [InlineData("January 2nd, 2020", "2020-01-02 00:00")]
    [InlineData("2 de enero de 2020", "2020-01-02 00:00")]
    [InlineData("02-Jan-2020", "2020-01-02 00:00")]
    [InlineData("Thu, 02 Jan 2020 10:00:00 GMT", "2020-01-02 10:00")]
    [InlineData("2020/01/02", "2020-01-02 00:00")]
    [InlineData("25/01/2020", "2020-01-25 00:00")]
    [InlineData("1/25/2020 3:00 PM", "2020-01-25 15:00")]
    public void A_date_is_read_in_its_usual_spellings(string date, string utc) =>
        Assert.Equal(DateTime.Parse(utc, CultureInfo.InvariantCulture), ReadDate($"title: T\nDate: {date}"));

    [Theory]
    [InlineData("2020-01-02", "2020-01-02T05:00")]
    [InlineData("2020-01-02 00:00 UTC", "2020-01-02T00:00")]
    [InlineData("2020-01-02T00:00:00Z", "2020-01-02T00:00")]
    [InlineData("2020-01-02 10:00:00 +0100", "2020-01-02T09:00")]
    public void A_date_that_names_no_zone_is_in_the_given_one(string text, string utc)
    {
        var newYork = TimeZoneInfo.FindSystemTimeZoneById("America/New_York");

        Assert.StartsWith(utc, FileDates.Parse(text, newYork).ToString("O"));
    }

    [Theory]
    [InlineData("title: T\ndate: 01/02/2024", "ambiguous")]
    [InlineData("title: T\ndate: March 5", "cannot be read")]
    [InlineData("title: T\na: &a [x]\nb: [*a, *a]", "alias")]
    [InlineData("title: T\na: [[[[[[[[[[[[[[[[[[[[", "nested")]
    [InlineData("title: \"T", "not valid YAML")]
    public void A_refusal_names_the_cause(string yaml, string cause) =>
        Assert.Contains(cause, Assert.Throws<RefusedFileException>(() => ReadDate(yaml)).Message);

    [Fact]
    public void Toml_that_nests_without_end_is_refused()
    {
        var nested = new string('[', 15_000) + new string(']', 15_000);

        Assert.Throws<RefusedFileException>(() => FrontMatter.Split($"+++\ntitle = 'T'\na = {nested}\n+++\nText."));
    }

    private static DateTime ReadDate(string yaml)
    {
        var (header, _) = FrontMatter.Split($"---\n{yaml}\n---\nText.");
        return FileDates.Parse(header.Date()!);
    }
}
