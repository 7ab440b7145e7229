using System.Reflection.Metadata;

namespace Throughline.Inspector.Source;

/// <summary>
/// A method's sequence points, each of which marks the instruction at which a statement begins. They are
/// read once, because a method that maps thousands of endpoints is asked about each.
/// </summary>
internal sealed class MethodStatements
{
    private readonly List<SequencePoint> _points;
    private readonly List<int> _offsets;
    private readonly Dictionary<DocumentHandle, (int First, int Last)> _linesByFile;

    public MethodStatements(SequencePointCollection points)
    {
        _points = [.. points.Where(point => !point.IsHidden)];
        _offsets = _points.ConvertAll(point => point.Offset);
        _linesByFile = _points.GroupBy(point => point.Document).ToDictionary(
            file => file.Key,
            file => (file.Min(point => point.StartLine), file.Max(point => point.EndLine)));
    }

    /// <summary>Where the statement that holds the instruction begins. Null if none does.</summary>
    public SequencePoint? StartOf(int offset)
    {
        // With no exact match, the search gives the complement of the next one's index.
        var found = _offsets.BinarySearch(offset);
        var index = found >= 0 ? found : ~found - 1;
        return index >= 0 ? _points[index] : null;
    }

    public (int First, int Last) LinesIn(DocumentHandle file) => _linesByFile[file];
}
