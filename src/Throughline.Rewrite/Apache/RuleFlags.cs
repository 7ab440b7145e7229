using System.Globalization;

namespace Throughline.Rewrite.Apache;

/// <summary>The flags of a <c>RewriteRule</c>, such as <c>[R=301,L]</c>.</summary>
internal sealed class RuleFlags
{
    public RuleFlags(Directive directive)
    {
        foreach (var flag in Split(directive))
        {
            var parts = flag.Split('=', 2);
            Read(parts[0].ToUpperInvariant(), parts.ElementAtOrDefault(1) ?? "", directive);
        }
    }

    public int? Status { get; private set; }

    public bool IsLast { get; private set; }

    public bool Ends { get; private set; }

    public bool PassesThrough { get; private set; }

    public bool IsChained { get; private set; }

    public int Skip { get; private set; }

    public bool IgnoresCase { get; private set; }

    public bool AppendsQuery { get; private set; }

    public bool DiscardsQuery { get; private set; }

    public bool SplitsAtLastMark { get; private set; }

    public bool DiscardsPathInfo { get; private set; }

    public bool EscapesTarget { get; private set; } = true;

    public bool EscapesBackReferences { get; private set; }

    public bool SpaceIsPlus { get; private set; } = true;

    public bool AllowsQuestionMark { get; private set; }

    /// <summary>The values of [E=…].</summary>
    public List<string> Assignments { get; } = [];

    /// <summary>A flag that Apache has and that cannot be carried out here.</summary>
    public string? Unsupported { get; private set; }

    public static string[] Split(Directive directive) => directive.Arguments.ElementAtOrDefault(2) switch
    {
        null => [],
        ['[', .. var flags, ']'] =>
            flags.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries),
        var other => throw directive.Malformed($"Flags stand in brackets, with no spaces, but this is '{other}'."),
    };

    /// <summary>A status as [R=…] and Redirect spell it.</summary>
    public static int? ReadStatus(string text) => text.ToUpperInvariant() switch
    {
        "PERMANENT" => StatusCodes.Status301MovedPermanently,
        "TEMP" => StatusCodes.Status302Found,
        "SEEOTHER" => StatusCodes.Status303SeeOther,
        "GONE" => StatusCodes.Status410Gone,
        [>= '2' and <= '5', >= '0' and <= '9', >= '0' and <= '9'] => int.Parse(text, CultureInfo.InvariantCulture),
        _ => null,
    };

    private void Read(string name, string value, Directive directive)
    {
        switch (name)
        {
            case "R" or "REDIRECT":
                Status = ReadStatus(value == "" ? "temp" : value)
                    ?? throw directive.Malformed($"'{value}' is not a status.");
                break;
            case "F" or "FORBIDDEN":
                Status = StatusCodes.Status403Forbidden;
                break;
            case "G" or "GONE":
                Status = StatusCodes.Status410Gone;
                break;
            case "L" or "LAST":
                IsLast = true;
                break;
            case "END":
                IsLast = true;
                Ends = true;
                break;
            case "PT" or "PASSTHROUGH":
                IsLast = true;
                PassesThrough = true;
                break;
            case "C" or "CHAIN":
                IsChained = true;
                break;
            case "S" or "SKIP":
                Skip = ushort.TryParse(value, CultureInfo.InvariantCulture, out var count) ? count : 0;
                break;
            case "NC" or "NOCASE":
                IgnoresCase = true;
                break;
            case "QSA" or "QSAPPEND":
                AppendsQuery = true;
                break;
            case "QSD" or "QSDISCARD":
                DiscardsQuery = true;
                break;
            case "QSL" or "QSLAST":
                SplitsAtLastMark = true;
                break;
            case "DPI" or "DISCARDPATH":
                DiscardsPathInfo = true;
                break;
            case "NE" or "NOESCAPE":
                EscapesTarget = false;
                break;
            case "B" when value == "":
                EscapesBackReferences = true;
                break;
            case "BNP" or "BACKREFNOPLUS":
                SpaceIsPlus = false;
                break;
            case "UNSAFEALLOW3F":
                AllowsQuestionMark = true;
                break;
            case "E" or "ENV":
                Assignments.Add(value);
                break;
            case "NS" or "NOSUBREQ" or "UNSAFEPREFIXSTAT" or "UNC":
                // There are no subrequests here, and no target is a path on the disk.
                break;
            case "P" or "PROXY" or "N" or "NEXT" or "T" or "TYPE" or "H" or "HANDLER" or "CO" or "COOKIE"
                or "B" or "BCTLS" or "BNE":
                Unsupported = name;
                break;
            default:
                throw directive.Malformed($"RewriteRule has no flag '{name}'.");
        }
    }
}
