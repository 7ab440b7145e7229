namespace WebApp.Errors;

public sealed class ErrorPageOptions
{
    /// <summary>A form field that is too long to type again. When a post fails, the error page hands it back.</summary>
    public string? UnsavedField { get; set; }

    /// <summary>Short fields of the same form, handed back with it. Each name is also its label.</summary>
    public IList<string> FieldsBesideIt { get; } = [];

    /// <summary>More forms to hand back in the same way.</summary>
    internal List<HandedBackForm> OtherForms { get; } = [];

    /// <summary>For clients that read neither HTML nor JSON. Each gets the cause, and says if it answered.</summary>
    internal List<Func<HttpContext, string?, bool>> OtherFormats { get; } = [];

    internal HandedBackForm? FindForm(IFormCollection sent)
    {
        if (UnsavedField is not null && sent.ContainsKey(UnsavedField))
        {
            return new HandedBackForm(UnsavedField, FieldsBesideIt.Select(name => (name, name)));
        }

        return OtherForms.Find(form => sent.ContainsKey(form.LongField));
    }
}
