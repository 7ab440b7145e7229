using System.Text.Json;
using System.Text.Json.Serialization;
using Throughline.Inspector.Stages;

namespace Throughline.Inspector;

/// <summary>How much a <see cref="Finding"/> matters.</summary>
[JsonConverter(typeof(SeverityConverter))]
public enum FindingSeverity
{
    /// <summary>A trade-off. The order is valid, and has a cost worth knowing.</summary>
    Note,

    /// <summary>Some requests get a wrong answer.</summary>
    Warning,

    /// <summary>A feature that the app uses cannot work.</summary>
    Error,
}

/// <summary>Writes a severity as <c>note</c>, <c>warning</c> or <c>error</c>.</summary>
internal sealed class SeverityConverter() : JsonStringEnumConverter<FindingSeverity>(JsonNamingPolicy.CamelCase);

/// <summary>Something wrong, or worth knowing, about the order of the pipeline.</summary>
public sealed class Finding
{
    /// <param name="fix">The advice that ends the message. A deliberate order has its reason there instead.</param>
    internal Finding(
        string rule, string code, FindingSeverity severity, string message, IReadOnlyList<string> stages, string fix)
    {
        WithoutFix = message;
        Fix = fix;
        Rule = rule;
        Code = code;
        Severity = severity;
        Message = $"{message} {fix}";
        Stages = stages;
    }

    /// <summary>The rule's id, by which <see cref="PipelineInspectorOptions.Suppress"/> turns it off.</summary>
    public string Rule { get; }

    /// <summary>The rule's code, such as <c>TL0001</c>. It never changes.</summary>
    public string Code { get; }

    /// <summary>How much it matters.</summary>
    public FindingSeverity Severity { get; }

    /// <summary>What stands where, what users will see, and the move that fixes it.</summary>
    public string Message { get; }

    /// <summary>The names of the stages involved.</summary>
    public IReadOnlyList<string> Stages { get; }

    /// <summary>
    /// Why the app has this order, if <see cref="PipelineInspectorOptions.Deliberate"/> says. Such a finding
    /// is a note.
    /// </summary>
    public string? Reason { get; private init; }

    /// <summary>
    /// The file to look at, as a path from the app's project with forward slashes. Null if it is not known.
    /// </summary>
    public string? File => Source?.Path;

    /// <summary>The line in <see cref="File"/>, counted from 1.</summary>
    public int? Line => Source?.Line;

    internal SourceLine? Source { get; private init; }

    /// <summary>The endpoint that it is about, until its line has been found.</summary>
    internal Endpoint? Endpoint { get; private init; }

    internal string WithoutFix { get; }

    internal string Fix { get; }

    /// <inheritdoc/>
    public override string ToString() => $"{Severity} {Rule}: {Message}";

    /// <summary>A copy that points at that line. With no line, it points where this one does.</summary>
    internal Finding At(SourceLine? source) =>
        new(Rule, Code, Severity, WithoutFix, Stages, Fix) { Reason = Reason, Source = source ?? Source };

    /// <summary>A copy that the order check points at that endpoint's line.</summary>
    internal Finding AtEndpoint(Endpoint? endpoint) =>
        new(Rule, Code, Severity, WithoutFix, Stages, Fix) { Reason = Reason, Source = Source, Endpoint = endpoint };

    internal Finding AsNote() => new(Rule, Code, FindingSeverity.Note, WithoutFix, Stages, Fix) { Source = Source };

    internal Finding AsDeliberate(string reason) =>
        new(Rule, Code, FindingSeverity.Note, WithoutFix, Stages, $"This is deliberate: {reason}")
        {
            Reason = reason,
            Source = Source,
        };
}
