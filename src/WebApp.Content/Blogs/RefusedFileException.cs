namespace WebApp.Transfer;

/// <summary>Why one file cannot be imported. The other files carry on.</summary>
public sealed class RefusedFileException(string reason) : Exception(reason);
