using System.Globalization;
using System.Text;

namespace Throughline.Inspector.Story;

/// <summary>A story as it is being written. All text goes in through <see cref="TerminalText"/>.</summary>
internal sealed class StoryText(bool hasColor)
{
    private readonly StringBuilder _text = new();

    public static string Time(double milliseconds) =>
        string.Create(CultureInfo.InvariantCulture, $"{milliseconds:0.0} ms");

    public void Line(string line, TextStyle style = TextStyle.Plain) =>
        _text.AppendLine(TerminalText.Paint(line.TrimEnd(), style, hasColor));

    public void Heading(string heading)
    {
        _text.AppendLine();
        Line(heading, TextStyle.Bold);
    }

    public override string ToString() => _text.ToString();
}
