namespace Throughline.Testing;

/// <summary>A failed assertion. Every test framework reports it as a failed test, and prints its message.</summary>
public sealed class PipelineAssertionException : Exception
{
    internal PipelineAssertionException(string message)
        : base(message)
    {
    }

    internal PipelineAssertionException(string failure, object details)
        : this($"{failure}{Environment.NewLine}{Environment.NewLine}{details}")
    {
    }
}
