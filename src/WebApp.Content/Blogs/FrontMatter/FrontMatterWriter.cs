using System.Globalization;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;
using YamlScalar = YamlDotNet.Core.Events.Scalar;

namespace WebApp.Transfer;

/// <summary>Writes lines of <c>key: value</c> as YAML. Call <see cref="End"/> after the last one.</summary>
internal sealed class FrontMatterWriter
{
    private readonly Emitter _yaml;

    public FrontMatterWriter(TextWriter output)
    {
        _yaml = new Emitter(output, EmitterSettings.Default.WithNewLine("\n"));
        _yaml.Emit(new StreamStart());
        _yaml.Emit(new DocumentStart());
        _yaml.Emit(new MappingStart());
    }

    /// <summary>Writes nothing for an empty value.</summary>
    public void Text(string key, string? value)
    {
        if (!string.IsNullOrEmpty(value))
        {
            _yaml.Emit(new YamlScalar(key));
            WriteQuoted(value);
        }
    }

    public void Date(string key, DateTime utc)
    {
        Text(key, utc.ToString("yyyy-MM-ddTHH:mm:ss.FFFZ", CultureInfo.InvariantCulture));
    }

    /// <summary>Writes nothing for false.</summary>
    public void Flag(string key, bool isSet)
    {
        if (isSet)
        {
            _yaml.Emit(new YamlScalar(key));
            _yaml.Emit(new YamlScalar("true"));
        }
    }

    public void List(string key, List<string> values)
    {
        _yaml.Emit(new YamlScalar(key));
        _yaml.Emit(new SequenceStart(AnchorName.Empty, TagName.Empty, isImplicit: true, SequenceStyle.Flow));
        foreach (var value in values)
        {
            WriteQuoted(value);
        }

        _yaml.Emit(new SequenceEnd());
    }

    public void End()
    {
        _yaml.Emit(new MappingEnd());
        _yaml.Emit(new DocumentEnd(isImplicit: true));
    }

    private void WriteQuoted(string value)
    {
        _yaml.Emit(new YamlScalar(
            AnchorName.Empty,
            TagName.Empty,
            value,
            ScalarStyle.DoubleQuoted,
            isPlainImplicit: true,
            isQuotedImplicit: true));
    }
}
