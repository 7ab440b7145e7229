namespace Throughline.Inspector.Endpoints.Access;

/// <summary>What has been learned of one row, and the verdict that follows from it.</summary>
internal sealed class Evidence
{
    private readonly List<string> _requires = [];
    private readonly List<string> _from = [];
    private readonly List<string> _mayRefuse = [];
    private bool _isInDoubt;

    public bool SurelyRefuses { get; private set; }

    /// <summary>Something that explains the verdict, and does not change it.</summary>
    public void Note(string text) => _from.Add(text);

    /// <summary>Something that makes it unknown whether a visitor gets in, unless another guard is sure.</summary>
    public void Doubt(string text)
    {
        _isInDoubt = true;
        Note(text);
    }

    /// <param name="doubts">Why a visitor may get past the policy, besides its own doubts.</param>
    public void AddPolicy(PolicyReading policy, IEnumerable<string> from, IEnumerable<string> doubts)
    {
        List<string> allDoubts = [.. policy.Doubts, .. doubts];
        _requires.AddRange(policy.Requires);
        _from.AddRange(from);
        allDoubts.ForEach(Doubt);
        SurelyRefuses |= allDoubts.Count == 0;
    }

    public void AddGuard(OwnGuard guard)
    {
        _mayRefuse.Add(guard.Name);
        if (guard.DecidesAccess && !SurelyRefuses)
        {
            Doubt($"the code of {guard.Name} decides");
        }
    }

    public AccessVerdict ToVerdict()
    {
        var unlessRefused = _isInDoubt ? AccessLevel.Unknown : AccessLevel.Anonymous;
        return new AccessVerdict(
            SurelyRefuses ? AccessLevel.Protected : unlessRefused,
            _requires.Count > 0 ? string.Join(", ", _requires.Distinct()) : null,
            [.. _from.Distinct()],
            [.. _mayRefuse.Distinct()]);
    }
}
