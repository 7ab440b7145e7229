using static Throughline.Inspector.FindingSeverity;
using static Throughline.Inspector.Stages.StageKind;

namespace Throughline.Inspector.Order;

internal static partial class Catalog
{
    public static readonly Rule SessionLate = new(
        "TL0037", "session-late", Error, ("a stage", Session),
        "It uses the session, which does not exist there, so it throws.",
        when: "A stage uses the session above it. Also on a trace.",
        varies: "warning in a library; note if it first checks for one");

    public static readonly Rule CultureReadBeforeLocalization = new(
        "TL0038", "culture-read-before-localization", Warning, ("a stage", RequestLocalization),
        "It reads the culture, which is still the server's there.",
        when: "The app's middleware reads the current culture before `next`");

    public static readonly Rule WebSocketsLate = new(
        "TL0039", "websockets-late", Error, ("a stage", WebSockets),
        "It looks for a socket, but no request is one there, so a handshake fails.",
        when: "A stage looks for a socket above it",
        varies: "note for a library that accepts none");

    public static readonly Rule RequestDecompressionLate = new(
        "TL0040", "request-decompression-late", Warning, ("a stage", RequestDecompression),
        "It reads the body, which is still compressed there.",
        when: "Antiforgery or the app's middleware reads the body above it",
        varies: "note if it only takes the bytes");

    public static readonly Rule CookiePolicyLate = new(
        "TL0041", "cookie-policy-late", Warning, ("a stage", CookiePolicy),
        "The cookies that it sets escape the policy.",
        when: "A stage above it sets cookies. Also on a trace.",
        varies: "may be a note");
}
