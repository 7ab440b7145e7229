namespace Throughline.Inspector.Tracing;

/// <summary>Reads an exception for a trace.</summary>
internal static class ExceptionParts
{
    private const int MaxInner = 10;

    /// <summary>The exceptions inside one, outermost first, with every part of an aggregate.</summary>
    public static IEnumerable<Exception> Inner(this Exception exception) => AllInside(exception).Take(MaxInner);

    public static IEnumerable<Exception> WithInner(this Exception exception) => exception.Inner().Prepend(exception);

    public static string SafeMessage(this Exception exception, Redactor redactor) =>
        redactor.Text(NamedSecrets.HideIn(exception.Message ?? ""));

    private static IEnumerable<Exception> AllInside(Exception exception)
    {
        IEnumerable<Exception?> parts = [exception.InnerException];
        if (exception is AggregateException aggregate)
        {
            parts = aggregate.InnerExceptions;
        }

        return parts.OfType<Exception>().SelectMany(part => AllInside(part).Prepend(part));
    }
}
