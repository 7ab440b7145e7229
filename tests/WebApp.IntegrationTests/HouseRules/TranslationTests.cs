using System.ComponentModel.DataAnnotations;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using WebApp.Localization;
using WebApp.Markup;

namespace WebApp.IntegrationTests.HouseRules;

/// <summary>A missing translation falls back to English without a sound, so these tests look for one.</summary>
public sealed partial class TranslationTests
{
    // The Markdown renderer has no request, so the words that it adds have translations of their own.
    private const string LabelResources = "src/WebApp.Content/Markdown/MarkdownLabels";
    private const string SiteResources = "src/WebApp/Resources/Text";

    private static readonly List<SourceFile> Sources =
    [
        .. SourceFile.Under("src/WebApp", ".cs", ".cshtml"),
        .. SourceFile.Under("src/WebApp.Content", ".cs"),
        .. SourceFile.Under("template/no-guide", ".cs", ".cshtml"),
        .. SourceFile.Under("template/starter", ".cs", ".cshtml"),
    ];

    public static TheoryData<string> OtherLanguages => [.. Cultures.Languages.Skip(1)];

    [Theory]
    [MemberData(nameof(OtherLanguages))]
    public void Every_text_has_a_translation_and_every_translation_is_used(string language)
    {
        var limits =
            from field in typeof(MarkdownLimits).GetFields()
            where field.FieldType == typeof(string)
            select (Text: (string)field.GetValue(null)!, Place: "MarkdownLimits.cs");
        var inSource = Sources.Where(source => source.Path != $"{LabelResources}.cs").SelectMany(TextsIn);

        AssertTranslated([.. inSource, .. limits, .. StockAttributeTexts()], $"{SiteResources}.{language}.resx");
    }

    [Theory]
    [MemberData(nameof(OtherLanguages))]
    public void Every_markdown_label_has_a_translation_and_every_translation_is_used(string language) =>
        AssertTranslated([.. TextsIn(SourceFile.Read($"{LabelResources}.cs"))], $"{LabelResources}.{language}.resx");

    [Theory]
    [MemberData(nameof(OtherLanguages))]
    public void A_translation_has_the_same_placeholders_as_its_text(string language) => SourceFile.AssertNone(
        from file in new[] { $"{SiteResources}.{language}.resx", $"{LabelResources}.{language}.resx" }
        from pair in Translations(file)
        where !Placeholders(pair.Key).SequenceEqual(Placeholders(pair.Value))
        select $"{file}: give the translation of \"{pair.Key}\" the same placeholders.");

    private static IEnumerable<(string Text, string Place)> StockAttributeTexts()
    {
        ValidationAttribute[] withOwnMessage =
        [
            new AllowedValuesAttribute(), new Base64StringAttribute(), new CreditCardAttribute(),
            new DeniedValuesAttribute(), new EmailAddressAttribute(), new FileExtensionsAttribute(),
            new PhoneAttribute(), new UrlAttribute(),
        ];
        var source = SourceFile.Read("src/WebApp/Core/Localization/StockAttributeMessages.cs");

        return SwitchResult().Matches(source.Text)
            .Select(match => (match.Groups[1].Value, source.At(match.Index)))
            .Concat(withOwnMessage.Select(attribute => (attribute.ErrorMessage!, attribute.GetType().Name)));
    }

    private static IEnumerable<(string Text, string Place)> TextsIn(SourceFile source) =>
        Key().Matches(source.Text).Select(match => (match.Groups[1].Value, source.At(match.Index)));

    private static void AssertTranslated(List<(string Text, string Place)> used, string resourceFile)
    {
        var translated = Translations(resourceFile).Keys;

        SourceFile.AssertNone(
            from use in used
            where !translated.Contains(use.Text)
            select $"{use.Place}: \"{use.Text}\" has no translation. Add one to {resourceFile}.");
        SourceFile.AssertNone(
            from text in translated.Except(used.Select(use => use.Text))
            select $"{resourceFile}: nothing uses \"{text}\". Remove it.");
    }

    private static Dictionary<string, string> Translations(string resourceFile) =>
        XDocument.Parse(SourceFile.Read(resourceFile).Text).Descendants("data")
            .ToDictionary(data => data.Attribute("name")!.Value, data => data.Element("value")!.Value);

    private static IEnumerable<string> Placeholders(string text) =>
        Placeholder().Matches(text).Select(match => match.Value).Order();

    [GeneratedRegex("""
        (?: \b(?:T|text)\[ | ErrorMessage\ = | Display\(Name\ = | \.Refuse\(\s*[\w.]+, | NavigationLink\( | Tagline\ = )
        \s* "([^"]+)
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Key();

    [GeneratedRegex(@"=>\s+""([^""]+)")]
    private static partial Regex SwitchResult();

    [GeneratedRegex(@"\{\d+\}")]
    private static partial Regex Placeholder();
}
