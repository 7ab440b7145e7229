using WebApp.Markup;

namespace WebApp.Transfer;

/// <summary>What an import or export tells the person at the terminal.</summary>
public sealed class TransferReport(TextWriter output, TextWriter errors) : ITransferReport
{
    public int Refused { get; private set; }

    public void Say(string line) => output.WriteLine(line);

    public void Warn(string path, string reason) => errors.WriteLine(OneLine($"Warning: {path}: {reason}"));

    public void TurnDown(string path, string reason)
    {
        Refused++;
        errors.WriteLine(OneLine($"Refused: {path}: {reason}"));
    }

    // Names and values come from files, and must not reach a terminal as escape codes or extra lines.
    private static string OneLine(string text)
    {
        var letters = PlainTextAttribute.Clean(text)
            .Take(1000)
            .Select(letter => char.IsControl(letter) ? ' ' : letter);
        return string.Concat(letters);
    }
}
