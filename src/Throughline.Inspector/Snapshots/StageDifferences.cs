namespace Throughline.Inspector.Snapshots;

/// <summary>Finds the stages that were added, removed or moved.</summary>
internal static class StageDifferences
{
    private const int Nowhere = -1;

    public static IEnumerable<Difference> Find(IReadOnlyList<string> before, IReadOnlyList<string> after)
    {
        // For each stage of "before", its index in "after".
        var unmoved = PairUnmoved(before, after);
        var places = unmoved.ToArray();

        for (var old = 0; old < before.Count; old++)
        {
            if (unmoved[old] != Nowhere)
            {
                continue;
            }

            places[old] = Enumerable.Range(0, after.Count)
                .FirstOrDefault(index => after[index] == before[old] && !places.Contains(index), Nowhere);
            var change = places[old] == Nowhere ? "is no longer in the pipeline" : DescribeMove(old, places[old]);
            yield return About(before[old], change);
        }

        foreach (var added in Enumerable.Range(0, after.Count).Except(places))
        {
            yield return About(after[added], added == 0 ? "is new, at the top" : $"is new, below {after[added - 1]}");
        }

        // Names the farthest stage that it passed.
        string DescribeMove(int from, int to)
        {
            var passedDownwards = unmoved.Skip(from).LastOrDefault(place => place != Nowhere && place < to, Nowhere);
            return passedDownwards == Nowhere
                ? $"moved above {after[unmoved.Take(from).First(place => place > to)]}"
                : $"moved below {after[passedDownwards]}";
        }
    }

    private static Difference About(string stage, string change) =>
        new(Risk.StageChanged, $"{stage} {change}.", Stage: stage.Split(Snapshot.BranchSeparator)[^1]);

    /// <summary>Pairs as many stages as can keep their order: the longest common subsequence.</summary>
    private static int[] PairUnmoved(IReadOnlyList<string> before, IReadOnlyList<string> after)
    {
        // How many can be paired from each two indexes to the end.
        var pairs = new int[before.Count + 1, after.Count + 1];
        for (var b = before.Count - 1; b >= 0; b--)
        {
            for (var a = after.Count - 1; a >= 0; a--)
            {
                pairs[b, a] = before[b] == after[a]
                    ? pairs[b + 1, a + 1] + 1
                    : Math.Max(pairs[b + 1, a], pairs[b, a + 1]);
            }
        }

        var places = Enumerable.Repeat(Nowhere, before.Count).ToArray();
        var (old, current) = (0, 0);
        while (old < before.Count && current < after.Count)
        {
            if (before[old] == after[current])
            {
                places[old++] = current++;
            }
            else if (pairs[old + 1, current] >= pairs[old, current + 1])
            {
                old++;
            }
            else
            {
                current++;
            }
        }

        return places;
    }
}
