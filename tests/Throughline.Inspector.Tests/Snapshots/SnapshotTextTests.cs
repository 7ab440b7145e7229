using Throughline.Inspector.Snapshots;

namespace Throughline.Inspector.Tests.Snapshots;

/// <summary>Reads and compares snapshots that are given as text.</summary>
public class SnapshotTextTests
{
    private const string OpenPage = "GET /a\n  access: anonymous\n";

    [Theory]
    [InlineData("A B C", "B C A", "A moved below C.")]
    [InlineData("A B C", "C A B", "C moved above A.")]
    [InlineData("A B C", "A C", "B is no longer in the pipeline.")]
    [InlineData("A B", "C A B", "C is new, at the top.")]
    [InlineData("A B", "A B A", "A is new, below B.")]
    public void A_change_of_stages_is_one_sentence(string before, string after, string sentence)
    {
        var differences = SnapshotComparison.Compare(Read(before, OpenPage), Read(after, OpenPage));

        Assert.Equal(sentence, Assert.Single(differences).Sentence);
    }

    [Fact]
    public void Stages_differ_exactly_when_their_lists_do()
    {
        var random = new Random(Seed: 24);
        for (var round = 0; round < 2000; round++)
        {
            var before = RandomStages();
            var after = RandomStages();

            var differences = SnapshotComparison.Compare(Read(before, OpenPage), Read(after, OpenPage));

            Assert.Equal(before != after, differences.Count > 0);
        }

        string RandomStages() => string.Join(' ', random.GetItems(["A", "B", "C"], random.Next(6)));
    }

    [Theory]
    [InlineData("GET /a\n  access: anonymous\n  CORS: spa", "GET /a changed its CORS policy from none to \"spa\".")]
    [InlineData("GET /a\n  access: unknown", "GET /a was open to visitors, and its access is now unknown.")]
    [InlineData("GET,PUT /a\n  access: anonymous", "PUT /a is new, and open to visitors.")]
    public void A_change_of_an_endpoint_is_one_sentence(string after, string sentence)
    {
        var differences = SnapshotComparison.Compare(Read("A", OpenPage), Read("A", after));

        Assert.Equal(sentence, Assert.Single(differences).Sentence);
    }

    [Fact]
    public void An_open_twin_of_a_protected_endpoint_is_reported()
    {
        var protectedPage = "GET /a\n  access: protected\n  requires: signed in\n";

        var differences = SnapshotComparison.Compare(Read("A", protectedPage), Read("A", protectedPage + OpenPage));

        Assert.Equal(Risk.Opened, Assert.Single(differences).Risk);
    }

    [Fact]
    public void Windows_line_ends_and_trailing_spaces_do_not_count()
    {
        var text = Read("A B", OpenPage).ToString();

        Assert.Equal(text, Snapshot.Parse(text.Replace("\n", " \r\n")).ToString());
    }

    [Theory]
    [InlineData("orders", "Line 5 of the snapshot should be a method and a route")]
    [InlineData("GET /a", "Line 5 of the snapshot should be followed by \"access:\"")]
    [InlineData("GET /a\n  access: open", "Line 5 of the snapshot should be followed by \"access:\"")]
    [InlineData("GET /a\n  acess: anonymous", "Line 6 of the snapshot should be one of these")]
    public void A_damaged_line_is_named(string endpoints, string message) =>
        Assert.StartsWith(message, Assert.Throws<FormatException>(() => Read("A", endpoints)).Message);

    [Theory]
    [InlineData("", "The snapshot ends before its line \"Throughline snapshot, format 1\".")]
    [InlineData("{}", "Line 1 of the snapshot should be \"Throughline snapshot, format 1\".")]
    public void Another_kind_of_file_is_refused(string text, string message) =>
        Assert.Equal(message, Assert.Throws<FormatException>(() => Snapshot.Parse(text)).Message);

    private static Snapshot Read(string stages, string endpoints) =>
        Snapshot.Parse($"{Snapshot.Header}\n[stages]\n{stages.Replace(' ', '\n')}\n[endpoints]\n{endpoints}");
}
