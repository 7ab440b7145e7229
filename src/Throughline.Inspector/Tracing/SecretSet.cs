using System.Net;

namespace Throughline.Inspector.Tracing;

/// <summary>The secret values of one request, and how to hide them in a text.</summary>
/// <param name="path">The request's path.</param>
internal sealed class SecretSet(string path)
{
    // A secret shorter than this is hidden only where it stands as a word, or "1" would shred every number.
    private const int ShortSecretLength = 6;

    // Bounds the memory, because a socket or a stream can run queries for days.
    private const int MaxCharacters = 2_000_000;

    // Even a short secret costs about this much to keep.
    private const int MinCharactersPerSecret = 100;

    private readonly HashSet<string> _secrets = [];
    private readonly HashSet<string> _possibleSecrets = [];
    private readonly List<string> _shown = [path];
    private string[]? _longestFirst;
    private long _characters;

    /// <summary>Whether there were too many secrets to remember them all.</summary>
    public bool IsFull => _characters > MaxCharacters;

    public void Add(string? secret) => AddTo(_secrets, secret);

    /// <summary>Adds a value that is hidden unless it is part of a text that the trace shows anyway.</summary>
    public void AddPossible(string? value) => AddTo(_possibleSecrets, value);

    /// <summary>Notes a text that the trace shows whole, such as the request's host.</summary>
    public void AddShown(string text)
    {
        _shown.Add(text);
        _longestFirst = null;
    }

    public string HideIn(string text)
    {
        // Longest first, because hiding a secret inside a longer one would leave the rest of that to see.
        _longestFirst ??= _secrets
            .Concat(_possibleSecrets.Where(value => !IsShown(value)))
            .SelectMany(WithUrlEncodings)
            .Distinct()
            .OrderByDescending(secret => secret.Length)
            .ToArray();
        foreach (var secret in _longestFirst)
        {
            if (secret.Length < ShortSecretLength)
            {
                text = HideWord(text, secret);
            }
            else
            {
                text = text.Replace(secret, Redactor.Hidden, StringComparison.OrdinalIgnoreCase);
            }
        }

        return text;
    }

    private void AddTo(HashSet<string> set, string? value)
    {
        // The path is shown whole, so hiding one of its segments elsewhere would hide nothing.
        if (IsFull || string.IsNullOrWhiteSpace(value) || IsPathSegment(value))
        {
            return;
        }

        var isNew = set.Add(value);
        if (isNew)
        {
            _characters += Math.Max(value.Length, MinCharactersPerSecret);
            _longestFirst = null;
        }
    }

    private static string[] WithUrlEncodings(string secret) =>
        [secret, Uri.EscapeDataString(secret), WebUtility.UrlEncode(secret)];

    private bool IsShown(string value) =>
        _shown.Exists(text => text.Contains(value, StringComparison.OrdinalIgnoreCase));

    // The first test only spares most values the cost of the split.
    private bool IsPathSegment(string value) =>
        path.Contains(value, StringComparison.OrdinalIgnoreCase)
        && path.Split('/').Contains(value, StringComparer.OrdinalIgnoreCase);

    private static string HideWord(string text, string word)
    {
        // Works from the end, so that a replacement moves nothing that is still to be searched.
        var searchFrom = text.Length - 1;
        while (searchFrom >= 0)
        {
            var start = text.LastIndexOf(word, searchFrom, StringComparison.Ordinal);
            if (start < 0)
            {
                break;
            }

            var end = start + word.Length;
            var beginsWord = !WordGoesOn(text, start - 1, direction: -1);
            var endsWord = !WordGoesOn(text, end, direction: 1);
            if (beginsWord && endsWord)
            {
                text = string.Concat(text.AsSpan(0, start), Redactor.Hidden, text.AsSpan(end));
            }

            searchFrom = start - 1;
        }

        return text;
    }

    /// <summary>A number with dots in it, such as 127.0.0.1, is one word.</summary>
    private static bool WordGoesOn(string text, int index, int direction)
    {
        var next = text.ElementAtOrDefault(index);
        var isDotInNumber = next == '.'
            && char.IsDigit(text[index - direction])
            && char.IsDigit(text.ElementAtOrDefault(index + direction));
        return char.IsLetterOrDigit(next) || isDotInNumber;
    }
}
