namespace WebApp.Markup;

/// <summary>The text would cost too much to render. <see cref="MarkdownLimits"/> has the messages.</summary>
public sealed class MarkdownLimitException(string message, Exception? innerException = null)
    : Exception(message, innerException);
