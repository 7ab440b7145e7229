namespace Throughline.Inspector.Order;

/// <summary>Finds the name that a mistyped one was meant to be.</summary>
internal static class Spelling
{
    /// <summary>How many letters must be added, removed or changed to turn one text into the other.</summary>
    public static int Distance(string one, string other)
    {
        var previous = Enumerable.Range(0, other.Length + 1).ToList();
        foreach (var letter in one)
        {
            List<int> row = [previous[0] + 1];
            for (var i = 0; i < other.Length; i++)
            {
                var change = char.ToUpperInvariant(letter) == char.ToUpperInvariant(other[i]) ? 0 : 1;
                row.Add(Math.Min(previous[i] + change, Math.Min(previous[i + 1], row[i]) + 1));
            }

            previous = row;
        }

        return previous[^1];
    }
}
