using System.Xml.Linq;
using Throughline.Inspector.Tracing;

namespace Throughline.Samples.Tests;

/// <summary>
/// Draws a journey as SVG: a box for each stage, the way down on the left and the way up on the right. Its words
/// are the code's, so it serves every language. All text is on a filled box, so it suits a light or a dark page.
/// </summary>
internal sealed class Picture(Journey journey)
{
    private const int Width = 340;
    private const int LineHeight = 17;
    private const int LineLength = 35;
    private const int Gap = 8;

    private const string Ink = "#1c2430";
    private const string DownInk = "#14509e";
    private const string UpInk = "#9a3d06";
    private const string DownArrow = "#3b82e0";
    private const string UpArrow = "#d9701a";

    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";

    private readonly List<XElement> _shapes = [];
    private int _y = 1;

    public string Draw()
    {
        var trace = journey.Trace;
        var top = _y;
        Box("curl", [$"↓ {journey.Request}", $"↑ {trace.Status}"], fill: "#ffffff");

        foreach (var pass in trace.Steps.GroupBy(step => step.Pass))
        {
            if (pass.Key > 1)
            {
                top = _y;
                var caller = trace.Steps.TakeWhile(step => step.Pass < pass.Key)
                    .Last(step => step.Depth < pass.First().Depth);
                Box($"↻ {Label(caller)}", Changes(caller, "↓", ChangePhases.Again), fill: "#ffffff");
            }

            foreach (var step in pass)
            {
                var turnsBack = ReferenceEquals(step, pass.Last());
                Box(Label(step), Notes(step), fill: turnsBack ? "#ffe9b8" : "#eef2f7");
            }

            Arrows(top);
        }

        foreach (var skipped in trace.Skipped)
        {
            Box($"× {skipped}", [], fill: "#d5d9df", isReached: false);
        }

        var svg = Shape("svg", new { width = Width, height = _y, viewBox = $"0 0 {Width} {_y}", role = "img" });
        svg.Add(new XAttribute("font-family", "ui-monospace, Menlo, Consolas, monospace"));
        svg.Add(new XAttribute("font-size", 13), Description("en"), Description("es"), _shapes);
        return svg.ToString().ReplaceLineEndings("\n") + "\n";
    }

    private string Label(TraceStep step) => journey.Labels[step.Stage];

    private XElement Description(string language)
    {
        var passes = journey.Trace.Steps.GroupBy(step => step.Pass).ToList();
        var way = string.Join(", ", passes[0].Select(Label));
        var last = Label(passes[0].Last());
        var status = journey.Trace.Status;

        var text = $"{journey.Request} goes down through {way}, and turns back at {last}.";
        var again = " Part of the pipeline then runs again.";
        var end = $" The response comes up with status {status}.";
        if (language == "es")
        {
            text = $"{journey.Request} baja por {way} y da la vuelta en {last}.";
            again = " Después, parte de la canalización se ejecuta otra vez.";
            end = $" La respuesta sube con el estado {status}.";
        }

        var description = Shape("desc", new { lang = language });
        description.Add(text, passes.Count > 1 ? again : "", end);
        return description;
    }

    private List<string> Notes(TraceStep step)
    {
        var notes = Changes(step, "↓", ChangePhases.In);
        var inside = step.Events.Where(happened => happened.Kind
            is EventKinds.Filter or EventKinds.Action or EventKinds.View or EventKinds.Component);
        notes.AddRange(inside.Select(happened => $"· {happened.Name}"));

        var exception = journey.Trace.Exception?.Type.Split('.')[^1];
        if (step.Exception == ExceptionRoles.Thrown)
        {
            notes.Add($"↑ throw {exception}");
        }
        else if (step.Exception == ExceptionRoles.Caught)
        {
            notes.Add($"↑ catch {exception}");
        }

        notes.AddRange(Changes(step, "↑", ChangePhases.Out));
        notes.AddRange(Changes(step, "↑ OnStarting:", ChangePhases.Starting));
        return notes;
    }

    private static List<string> Changes(TraceStep step, string arrow, string phase) => step.Changes
        .Where(change => change.Phase == phase && change.Kind != ChangeKinds.Route)
        .Select(change => $"{arrow} {Describe(change)}")
        .Distinct()
        .ToList();

    // The value of a header or a cookie, and the length of a body, may differ from one run to the next.
    private static string Describe(Change change) => change.Kind switch
    {
        ChangeKinds.Header when change.To is null => $"− {change.Name}",
        ChangeKinds.Header => $"+ {change.Name}",
        ChangeKinds.Cookie => "+ Set-Cookie",
        ChangeKinds.Body => "Response.Body",
        _ => $"{char.ToUpperInvariant(change.Kind[0])}{change.Kind[1..]} = {Value(change.To)}",
    };

    private static string Value(string? text) => text switch
    {
        null => "null",
        "" => "\"\"",
        _ => text.Replace("HTTP: ", ""),
    };

    private void Box(string title, List<string> notes, string fill, bool isReached = true)
    {
        List<XElement> texts = [];
        foreach (var line in Wrap(title))
        {
            texts.Add(Text(line, texts.Count, Ink));
            texts[^1].Add(new XAttribute("font-weight", isReached ? "bold" : "normal"));
        }

        foreach (var note in notes)
        {
            var ink = note[0] switch { '↓' => DownInk, '↑' => UpInk, _ => Ink };
            foreach (var line in Wrap(note))
            {
                texts.Add(Text(line, texts.Count, ink));
            }
        }

        var height = (texts.Count * LineHeight) + 10;
        var box = Shape("rect", new { x = 22, y = _y, width = Width - 44, height, rx = 6, fill, stroke = "#8590a0" });
        box.SetAttributeValue("stroke-dasharray", isReached ? null : "4 3");
        _shapes.Add(box);
        _shapes.AddRange(texts);
        _y += height + Gap;
    }

    private XElement Text(string line, int index, string fill)
    {
        var text = Shape("text", new { x = line[0] == ' ' ? 46 : 30, y = _y + 18 + (index * LineHeight), fill });
        text.Add(line.Trim());
        return text;
    }

    /// <summary>Breaks at a space where it can. Each line after the first starts with two spaces.</summary>
    private static IEnumerable<string> Wrap(string text)
    {
        while (text.Length > LineLength)
        {
            var space = text.LastIndexOf(' ', LineLength);
            var end = space > 2 ? space : LineLength;
            yield return text[..end];
            text = "  " + text[end..].TrimStart();
        }

        yield return text;
    }

    /// <summary>Down the left side, under the last box that was reached, and up the right side.</summary>
    private void Arrows(int top)
    {
        var start = top + 10;
        var bottom = _y + 2;
        var middle = (start + bottom) / 2;
        const int Right = Width - 9;
        Line($"M22 {start}H9V{bottom}H{Width / 2}M3 {middle}l6 8l6 -8", DownArrow);
        Line($"M{Width / 2} {bottom}H{Right}V{start}h-12m6 -5l-6 5l6 5M{Right - 6} {middle + 8}l6 -8l6 8", UpArrow);
        _y = bottom + 12;
    }

    private void Line(string d, string stroke)
    {
        var path = Shape("path", new { d, fill = "none", stroke });
        path.Add(new XAttribute("stroke-width", 2));
        _shapes.Add(path);
    }

    /// <param name="attributes">An object with a property for each attribute.</param>
    private static XElement Shape(string name, object attributes)
    {
        var properties = attributes.GetType().GetProperties();
        var values = properties.Select(each => new XAttribute(each.Name, each.GetValue(attributes)!));
        return new XElement(Svg + name, values);
    }
}
