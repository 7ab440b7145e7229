namespace Throughline.Inspector.Order.Wiring;

/// <summary>Keeps a finding short when its fault is in many places.</summary>
internal static class Listing
{
    private const int MostShown = 3;

    public static string Of(IEnumerable<string> names)
    {
        var all = names.Distinct().ToList();
        var shown = string.Join(", ", all.Take(MostShown));
        return all.Count > MostShown ? $"{shown} and {all.Count - MostShown} more" : shown;
    }
}
