using System.Collections.Concurrent;

namespace Throughline.Inspector.Tracing;

/// <summary>A test of a header's name that remembers its answers. The same few names come with every request.</summary>
internal sealed class NameTest(Func<string, bool> test)
{
    // A client can make up names without end, so only so many are remembered, and only short ones.
    private const int MaxNames = 500;
    private const int MaxNameLength = 60;

    private readonly ConcurrentDictionary<string, bool> _answers = new(StringComparer.Ordinal);
    private int _count;

    public bool Passes(string name)
    {
        if (_answers.TryGetValue(name, out var answer))
        {
            return answer;
        }

        answer = test(name);
        if (_count < MaxNames && name.Length <= MaxNameLength && _answers.TryAdd(name, answer))
        {
            Interlocked.Increment(ref _count);
        }

        return answer;
    }
}
