namespace Throughline.Rewrite;

/// <summary>
/// Finds the rules that could match a path, so that a file of thousands costs other requests one look-up.
/// </summary>
internal sealed class RuleIndex
{
    private const int KeyLength = 3;

    private readonly string[] _prefixes;
    private readonly int[] _forAnyPath;
    private readonly Dictionary<string, int[]>.AlternateLookup<ReadOnlySpan<char>> _byStart;

    public RuleIndex(IReadOnlyList<ImportedRule> rules)
    {
        _prefixes = [.. rules.Select(rule => rule.PathPrefix)];
        var inForce = Enumerable.Range(0, rules.Count).Where(index => rules[index].Rule is not null).ToArray();
        _forAnyPath = [.. inForce.Where(index => _prefixes[index].Length < KeyLength)];
        _byStart = inForce.Except(_forAnyPath)
            .GroupBy(index => _prefixes[index][..KeyLength], StringComparer.OrdinalIgnoreCase)
            .ToDictionary(
                group => group.Key,
                group => group.Concat(_forAnyPath).Order().ToArray(),
                StringComparer.OrdinalIgnoreCase)
            .GetAlternateLookup<ReadOnlySpan<char>>();
    }

    /// <summary>The place of the next such rule, or the number of rules if there is none.</summary>
    public int Next(PathString requestPath, int after)
    {
        var path = requestPath.HasValue ? requestPath.Value : "/";
        if (path.Length < KeyLength || !_byStart.TryGetValue(path.AsSpan(0, KeyLength), out var candidates))
        {
            candidates = _forAnyPath;
        }

        var found = Array.BinarySearch(candidates, after + 1);
        foreach (var index in candidates.AsSpan(found < 0 ? ~found : found))
        {
            if (path.StartsWith(_prefixes[index], StringComparison.OrdinalIgnoreCase))
            {
                return index;
            }
        }

        return _prefixes.Length;
    }
}
