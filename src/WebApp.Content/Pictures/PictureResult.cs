using System.Globalization;

namespace WebApp.Media;

/// <summary>What came of adding a picture.</summary>
public abstract record PictureResult
{
    public sealed record Added(string Name) : PictureResult
    {
        /// <summary>From the site's root: <c>/_media/…</c>.</summary>
        public string Address => PictureAddress.Of(Name);
    }

    /// <param name="Status">The HTTP status that says it best.</param>
    /// <param name="Message">English, and a key in the site's translations.</param>
    public sealed record Refused(int Status, string Message, params object[] Arguments) : PictureResult
    {
        /// <summary>The whole sentence, in English.</summary>
        public string Reason => string.Format(CultureInfo.InvariantCulture, Message, Arguments);
    }
}
