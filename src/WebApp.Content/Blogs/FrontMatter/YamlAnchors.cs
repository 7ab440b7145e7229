namespace WebApp.Transfer;

/// <summary>The values that a settings file names with <c>&amp;name</c>, to use again as <c>*name</c>.</summary>
internal sealed class YamlAnchors
{
    // Aliases of aliases let a few lines stand for billions of values.
    private const int MaxRepeatedValues = 100_000;

    private readonly Dictionary<string, object?> _values = [];
    private int _repeatedValues;

    public void Add(string name, object? value) => _values[name] = value;

    public object? Resolve(string name)
    {
        if (!_values.TryGetValue(name, out var value))
        {
            throw new RefusedFileException($"The YAML alias *{name} has no anchor. If it is text, quote it.");
        }

        Count(value);
        return value;
    }

    private void Count(object? value)
    {
        if (++_repeatedValues > MaxRepeatedValues)
        {
            throw new RefusedFileException("Its YAML aliases stand for too many values.");
        }

        var children = value is FrontMatter mapping ? mapping.Values : value as List<object?> ?? [];
        children.ForEach(Count);
    }
}
