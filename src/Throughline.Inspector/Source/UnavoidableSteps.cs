namespace Throughline.Inspector.Source;

/// <summary>Finds the steps that every way through a graph passes, in time that grows only with its size.</summary>
internal static class UnavoidableSteps
{
    /// <returns>Null if no way leads to an end.</returns>
    public static List<T>? Find<T>(T start, Func<T, IEnumerable<T>> next, Func<T, bool> isEnd)
        where T : notnull
    {
        if (OneWay(start, next, isEnd) is not { } way)
        {
            return null;
        }

        // Walks that one way. A step can be avoided if a detour from an earlier one rejoins beyond it.
        var positions = Enumerable.Range(0, way.Count).ToDictionary(position => way[position]);
        List<T> unavoidable = [];
        HashSet<T> detours = [];
        var furthest = 0;
        for (var position = 0; position < way.Count; position++)
        {
            if (furthest <= position)
            {
                unavoidable.Add(way[position]);
            }

            var waiting = new Stack<T>(next(way[position]));
            while (waiting.TryPop(out var step))
            {
                if (positions.TryGetValue(step, out var rejoinsAt))
                {
                    furthest = Math.Max(furthest, rejoinsAt);
                }
                else if (isEnd(step))
                {
                    return unavoidable;
                }
                else if (detours.Add(step))
                {
                    next(step).ToList().ForEach(waiting.Push);
                }
            }
        }

        return unavoidable;
    }

    private static List<T>? OneWay<T>(T start, Func<T, IEnumerable<T>> next, Func<T, bool> isEnd)
        where T : notnull
    {
        List<T> way = [start];
        HashSet<T> seen = [start];
        while (way.Count > 0 && !isEnd(way[^1]))
        {
            var untried = next(way[^1]).Where(seen.Add).Take(1).ToList();
            if (untried.Count == 0)
            {
                way.RemoveAt(way.Count - 1);
            }

            way.AddRange(untried);
        }

        return way.Count > 0 ? way : null;
    }
}
