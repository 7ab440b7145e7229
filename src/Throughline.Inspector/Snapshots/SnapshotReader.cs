using Throughline.Inspector.Endpoints;

namespace Throughline.Inspector.Snapshots;

/// <summary>Reads the text that <see cref="Snapshot.ToString"/> writes. Empty lines do not count.</summary>
internal static class SnapshotReader
{
    private static readonly string[] AccessLevels = [AccessLevel.Anonymous, AccessLevel.Protected, AccessLevel.Unknown];

    public static Snapshot Read(string text)
    {
        var lines = new Queue<Line>(text.ReplaceLineEndings("\n").Split('\n')
            .Select((line, index) => new Line(line.TrimEnd(), index + 1))
            .Where(line => line.Text != ""));

        Expect(lines, Snapshot.Header);
        Expect(lines, Snapshot.StagesHeading);

        List<string> stages = [];
        while (lines.TryPeek(out var line) && line.Text != Snapshot.EndpointsHeading)
        {
            stages.Add(lines.Dequeue().Text.Trim());
        }

        Expect(lines, Snapshot.EndpointsHeading);

        List<SnapshotEndpoint> endpoints = [];
        while (lines.Count > 0)
        {
            endpoints.Add(ReadEndpoint(lines));
        }

        return new Snapshot(stages, endpoints);
    }

    private static void Expect(Queue<Line> lines, string expected)
    {
        if (!lines.TryDequeue(out var line))
        {
            throw new FormatException($"The snapshot ends before its line \"{expected}\".");
        }

        if (line.Text != expected)
        {
            throw line.ShouldBe($"\"{expected}\"");
        }
    }

    private static SnapshotEndpoint ReadEndpoint(Queue<Line> lines)
    {
        var first = lines.Dequeue();
        if (first.Text.Split(' ', count: 2) is not [not "" and var methods, ['/', ..] address])
        {
            throw first.ShouldBe("a method and a route, such as \"GET /orders\"");
        }

        Dictionary<string, string> facts = [];
        while (lines.TryPeek(out var line) && char.IsWhiteSpace(line.Text[0]))
        {
            var parts = lines.Dequeue().Text.Split(':', count: 2, StringSplitOptions.TrimEntries);
            var isFact = parts.Length == 2 && Fact.All.Contains(parts[0]);
            if (!isFact || !facts.TryAdd(parts[0], parts[1]))
            {
                var allowed = string.Join(", ", Fact.All);
                throw line.ShouldBe($"one of these, once each, with a colon and a value: {allowed}");
            }
        }

        if (!AccessLevels.Contains(facts.GetValueOrDefault(Fact.Access)))
        {
            throw first.ShouldBe($"followed by \"{Fact.Access}:\" and one of {string.Join(", ", AccessLevels)}");
        }

        return new SnapshotEndpoint(methods.Split(','), address, facts);
    }

    private sealed record Line(string Text, int Number)
    {
        public FormatException ShouldBe(string expected) => new($"Line {Number} of the snapshot should be {expected}.");
    }
}
