using System.Xml.Linq;

namespace Throughline.Packaging.Tests;

/// <summary>What a test runner reported about one test.</summary>
public sealed record TestOutcome(string Outcome, string FailureMessage, string Output)
{
    private static readonly XNamespace Trx = "http://microsoft.com/schemas/VisualStudio/TeamTest/2010";

    /// <summary>Reads a runner's TRX report. The key is the name of the test's method.</summary>
    public static Dictionary<string, TestOutcome> ReadAll(string report) =>
        XDocument.Load(report).Descendants(Trx + "UnitTestResult").ToDictionary(MethodName, Read);

    // xUnit puts the name of the class in front.
    private static string MethodName(XElement result) => result.Attribute("testName")!.Value.Split('.')[^1];

    private static TestOutcome Read(XElement result) => new(
        result.Attribute("outcome")!.Value,
        Text(result.Descendants(Trx + "ErrorInfo").Elements(Trx + "Message")),
        Text(OutputOf(result)));

    // NUnit and MSTest write a test's output as StdOut, and xUnit as TextMessages.
    private static IEnumerable<XElement> OutputOf(XElement result) =>
        [.. result.Descendants(Trx + "StdOut"), .. result.Descendants(Trx + "TextMessages").Elements()];

    // xUnit's report has a backslash before each quote.
    private static string Text(IEnumerable<XElement> elements) =>
        string.Join('\n', elements.Select(element => element.Value)).Replace("\\\"", "\"");
}
