using System.Globalization;
using System.Text.RegularExpressions;

namespace WebApp.Transfer;

/// <summary>
/// Reads a date as people write them, the same way under any server locale.
/// </summary>
public static partial class FileDates
{
    private const int MaxLength = 64;

    // The languages in which a month may be named.
    private static readonly CultureInfo[] MonthCultures =
        [CultureInfo.InvariantCulture, CultureInfo.GetCultureInfo("es")];

    /// <returns>UTC in whole milliseconds, which every database stores exactly.</returns>
    public static DateTime Parse(string text) => Parse(text, TimeZoneInfo.Utc);

    /// <param name="zone">The time zone of a date that names none.</param>
    internal static DateTime Parse(string text, TimeZoneInfo zone)
    {
        if (text.Length > MaxLength)
        {
            throw Unreadable(text);
        }

        var plain = Noise().Replace(text, "");
        plain = YearLast().Replace(plain, date => ToYearFirst(date, text));
        plain = Compact().Replace(plain, "$1-$2-$3");

        // Without a year, .NET would assume this one.
        if (!Year().IsMatch(plain))
        {
            throw Unreadable(text);
        }

        foreach (var culture in MonthCultures)
        {
            if (DateTimeOffset.TryParse(plain, culture, DateTimeStyles.AssumeUniversal, out var time))
            {
                if (!NamesItsZone(text, plain, culture))
                {
                    time = InZone(time.DateTime, zone, text);
                }

                var ticksPastMillisecond = time.UtcTicks % TimeSpan.TicksPerMillisecond;
                return time.UtcDateTime.AddTicks(-ticksPastMillisecond);
            }
        }

        throw Unreadable(text);
    }

    private static bool NamesItsZone(string text, string plain, CultureInfo culture)
    {
        DateTime.TryParse(plain, culture, DateTimeStyles.AdjustToUniversal, out var time);
        return time.Kind == DateTimeKind.Utc || text.EndsWith("UTC", StringComparison.OrdinalIgnoreCase);
    }

    private static DateTimeOffset InZone(DateTime clock, TimeZoneInfo zone, string text)
    {
        try
        {
            return new DateTimeOffset(clock, zone.GetUtcOffset(clock));
        }
        catch (ArgumentOutOfRangeException)
        {
            throw Unreadable(text);
        }
    }

    private static RefusedFileException Unreadable(string text) =>
        new($"The date '{text}' cannot be read. Write it as 2024-01-31 or 2024-01-31 10:00:00 +0100.");

    /// <summary>Turns 31/01/2024 or 01/31/2024 into 2024-1-31, and refuses 01/02/2024.</summary>
    private static string ToYearFirst(Match date, string text)
    {
        var first = int.Parse(date.Groups[1].Value, CultureInfo.InvariantCulture);
        var second = int.Parse(date.Groups[2].Value, CultureInfo.InvariantCulture);
        var year = date.Groups[3].Value;

        var isDayCertain = first > 12 || second > 12 || first == second;
        if (year.Length != 4 || !isDayCertain)
        {
            throw new RefusedFileException(
                $"The date '{text}' is ambiguous: its parts can be read in more than one order. "
                + "Write it as YYYY-MM-DD.");
        }

        var month = Math.Min(first, second);
        var day = Math.Max(first, second);
        return $"{year}-{month}-{day}";
    }

    // What .NET does not read: "2nd", "at", "Sept", and a zone's name after the time or offset.
    [GeneratedRegex(
        @"(?<=[0-9])(st|nd|rd|th)\b|\s*UTC$|\bat\s|(?<=\bSep)t\b|(?<=[+-][0-9]{2}:?[0-9]{2})\s+[A-Z]{3,4}$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Noise();

    // Three numbers that end in the year, as in 31/01/2024 or 1.2.24.
    [GeneratedRegex(@"(?<![0-9:./-])([0-9]{1,2})[./ -] ?([0-9]{1,2})[./ -] ?([0-9]{4}|[0-9]{2})(?![0-9:])")]
    private static partial Regex YearLast();

    // A date with no separators, as in 20240131.
    [GeneratedRegex("^([0-9]{4})([0-9]{2})([0-9]{2})$")]
    private static partial Regex Compact();

    // Four digits that are not an offset such as +0100.
    [GeneratedRegex(@"^[0-9]{4}\b|(?<![0-9+-])[0-9]{4}\b|[A-Za-z]{3}-[0-9]{4}\b")]
    private static partial Regex Year();
}
