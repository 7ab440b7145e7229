namespace WebApp;

/// <summary>
/// This folder keeps released names that the site does not call. An app made from the template does not get it.
/// </summary>
internal static class Released
{
    public const string SeeProgram = "Make the framework's own calls instead, as Program.cs does.";
}
