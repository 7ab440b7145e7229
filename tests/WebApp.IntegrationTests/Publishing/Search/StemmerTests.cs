using Microsoft.Data.Sqlite;
using WebApp.Search;

namespace WebApp.IntegrationTests.Search;

public sealed class StemmerTests
{
    private static readonly string[] Roots =
    [
        "cach", "rout", "log", "logg", "hop", "fill", "agre",
        "author", "relat", "control", "cop", "stud", "us", "adopt",
    ];

    private static readonly string[] Endings =
    [
        "", "e", "s", "es", "ed", "eed", "ing", "y", "ies", "er", "ion", "ional", "ization", "ized", "ability",
        "fulness", "ically", "ement", "ously", "ative", "ology", "led",
    ];

    [Fact]
    public void It_agrees_with_the_same_algorithm_in_sqlite()
    {
        var words = Roots.SelectMany(root => Endings.Select(ending => root + ending)).ToList();
        using var connection = new SqliteConnection("Data Source=:memory:");
        connection.Open();
        using var command = connection.CreateCommand();
        command.Parameters.AddWithValue("words", string.Join(' ', words));
        command.CommandText = """
            CREATE VIRTUAL TABLE Texts USING fts5(Words, tokenize = porter);
            CREATE VIRTUAL TABLE Stems USING fts5vocab(Texts, instance);
            INSERT INTO Texts VALUES (@words);
            SELECT group_concat(term, ' ' ORDER BY offset) FROM Stems;
            """;

        Assert.Equal(command.ExecuteScalar(), string.Join(' ', words.Select(Stemmer.Stem)));
    }
}
