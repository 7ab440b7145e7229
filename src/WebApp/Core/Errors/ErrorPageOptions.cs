namespace WebApp.Errors;

public sealed class ErrorPageOptions
{
    /// <summary>A form field that is too long to type again. When a post fails, the error page hands it back.</summary>
    public string? UnsavedField { get; set; }

    /// <summary>Short fields of the same form, handed back with it. Each name is also its label.</summary>
    public IList<string> FieldsBesideIt { get; } = [];

    /// <summary>For clients that read neither HTML nor JSON. Each gets the cause, and says if it answered.</summary>
    internal List<Func<HttpContext, string?, bool>> OtherFormats { get; } = [];
}
