namespace WebApp.Benchmarks;

/// <summary>The lowest or the highest that a ratio may be.</summary>
public sealed record Limit(double Value, bool IsLowest)
{
    public static Limit AtLeast(double value) => new(value, IsLowest: true);

    public static Limit AtMost(double value) => new(value, IsLowest: false);

    public bool Allows(double ratio) => IsLowest ? ratio >= Value : ratio <= Value;

    public override string ToString() => IsLowest ? $"≥ {Value}" : $"≤ {Value}";
}
