using System.Globalization;
using Throughline.Inspector.Stages;
using Throughline.Inspector.Tracing;

namespace Throughline.Inspector.Causes.Failures;

/// <summary>The phrases that the causes of failures share.</summary>
internal static class FailureWords
{
    private const int MaxQuoteLength = 300;

    /// <summary>Such as: IOException (Program.cs:14), which says "…". Its inner SocketException says "…".</summary>
    public static string Describe(Exception exception, SourceLine? line, Redactor redactor)
    {
        var text = $"{NameOf(exception)}{At(line)}, which says {Quote(exception.SafeMessage(redactor))}.";
        foreach (var inner in exception.Inner())
        {
            // Many exceptions repeat the message of the one inside them.
            var message = inner.SafeMessage(redactor);
            text += text.Contains(message, StringComparison.Ordinal)
                ? $" That comes from an inner {NameOf(inner)}."
                : $" An inner {NameOf(inner)} says {Quote(message)}.";
        }

        return text;
    }

    /// <summary>The text on one line, in quotation marks. Hide its secrets first: this may cut one in two.</summary>
    public static string Quote(string text)
    {
        var words = text.Split(default(char[]), StringSplitOptions.RemoveEmptyEntries);
        var oneLine = new StringInfo(string.Join(' ', words).TrimEnd('.'));
        return oneLine.LengthInTextElements > MaxQuoteLength
            ? $"\"{oneLine.SubstringByTextElements(0, MaxQuoteLength)}…\""
            : $"\"{oneLine.String}\"";
    }

    public static string At(SourceLine? line) => line is null ? "" : $" ({line.File}:{line.Line})";

    public static string Time(TimeSpan time) => time.TotalSeconds < 1
        ? string.Create(CultureInfo.InvariantCulture, $"{time.TotalMilliseconds:0.#} ms")
        : string.Create(CultureInfo.InvariantCulture, $"{time.TotalSeconds:0.#} s");

    public static string NameOf(Exception exception) => StageNames.NameOf(exception.GetType());

    public static string StageOf(Step? step) => step?.Stage.Name ?? StageKind.Endpoint;

    /// <summary>Who was at work, to begin a sentence.</summary>
    public static string Subject(Step? step) =>
        step is null ? "The app" : TraceSummary.Capitalize(TraceSummary.Actor(step));
}
