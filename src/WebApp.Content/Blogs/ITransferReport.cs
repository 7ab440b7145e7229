namespace WebApp.Transfer;

/// <summary>Where an import tells what it did, and what it could not do.</summary>
internal interface ITransferReport
{
    void Say(string line);

    /// <summary>The file is used, but something in it needs a look.</summary>
    void Warn(string path, string reason);

    /// <summary>The file is left out.</summary>
    void TurnDown(string path, string reason);
}
