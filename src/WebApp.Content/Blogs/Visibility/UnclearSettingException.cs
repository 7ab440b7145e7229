namespace WebApp.Transfer;

/// <summary>A setting may keep a post off the web, and the import cannot tell whether it does.</summary>
internal sealed class UnclearSettingException(string setting) : Exception($"{setting} is not understood");
