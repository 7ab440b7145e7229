using System.Collections.Concurrent;
using System.Xml;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Rewrite;
using Microsoft.Extensions.Logging;
using Throughline.Rewrite.Apache;
using Throughline.Rewrite.Iis;

namespace Throughline.Rewrite;

/// <summary>The rules of a web.config and of an Apache file, as one rule of the rewrite middleware.</summary>
public sealed partial class RuleFiles : IRule
{
    private readonly RuleRunner _runner;
    private readonly Uri _home;
    private readonly ILogger _logger;
    private readonly ILookup<RuleSource, string> _warnings;
    private readonly ConcurrentDictionary<(RuleSource Source, RuleEvent Event), bool> _warned = new();

    // Kept, so that no request makes a delegate.
    private readonly Action<ImportedRule, RuleEvent> _log;

    /// <summary>Reads the files, and tries their rules on the app's own paths.</summary>
    /// <param name="options">The files to read.</param>
    /// <param name="environment">Gives the content root and wwwroot.</param>
    /// <param name="logger">Gets a warning for each rule that needs attention, and a debug line for each match.</param>
    /// <exception cref="InvalidOperationException">A file is missing, or is not well formed.</exception>
    public RuleFiles(RuleFileOptions options, IWebHostEnvironment environment, ILogger logger)
    {
        ArgumentNullException.ThrowIfNull(options);
        ArgumentNullException.ThrowIfNull(environment);
        ArgumentNullException.ThrowIfNull(logger);
        if (options.OwnPaths.FirstOrDefault(path => !path.StartsWith('/')) is { } notAPath)
        {
            throw new ArgumentException($"OwnPaths has '{notAPath}', which does not start with /.", nameof(options));
        }

        var host = string.IsNullOrEmpty(options.Host) ? "example.test" : options.Host;
        if (!Uri.TryCreate($"https://{host}", UriKind.Absolute, out var home) || home.AbsolutePath != "/")
        {
            throw new ArgumentException($"Host is '{host}'. Give a name with no scheme or path.", nameof(options));
        }

        _home = home;
        _logger = logger;
        _log = Log;

        var section = options.ConfigurationSection is null ? "" : options.ConfigurationSection + ":";
        var iisSetting = section + nameof(options.IisFile);
        var apacheSetting = section + nameof(options.ApacheFile);
        var folders = options.BrowsableFolders;
        RuleSet[] files =
        [
            Load(iisSetting, options.IisFile, environment, path => IisReader.Read(path, iisSetting)),
            Load(apacheSetting, options.ApacheFile, environment, path => ApacheReader.Read(path, folders)),
        ];

        var servedFiles = new ServedFiles(environment.WebRootFileProvider, [.. folders]);
        _runner = new RuleRunner(files, servedFiles, options.DropsTrailingSlash);
        var check = new StartUpCheck(_runner, _home.Host, servedFiles, options);
        check.Run();

        foreach (var rule in _runner.All.Where(rule => rule.Rule is null))
        {
            LogLeftOut(rule.Source, rule.Source.Text, rule.Cause, rule.Remedy);
        }

        // A warning that fits many rules is given once, at the first of them.
        ImportedRule[] doubtful = [.. _runner.All.Where(rule => rule.Warning is not null), .. check.FindLostPages()];
        _warnings = doubtful.DistinctBy(rule => rule.Warning).ToLookup(rule => rule.Source, rule => rule.Warning!);
        foreach (var warnings in _warnings)
        {
            LogInForce(warnings.Key, warnings.Key.Text, string.Join(' ', warnings));
        }
    }

    /// <inheritdoc />
    public void ApplyRule(RewriteContext context) => _runner.Apply(context, _log);

    /// <summary>
    /// Lists every rule with its line and whether it is in force. Then, for a browser's GET of each URL, it writes
    /// the rules that matched and the outcome. No request is sent.
    /// </summary>
    /// <param name="output">Where to write, such as <see cref="Console.Out"/>.</param>
    /// <param name="urls">Whole URLs, or paths that start with a slash.</param>
    /// <exception cref="UriFormatException">One of the URLs is neither. Nothing is written.</exception>
    public void WriteReport(TextWriter output, IEnumerable<string> urls)
    {
        ArgumentNullException.ThrowIfNull(output);
        ArgumentNullException.ThrowIfNull(urls);

        var addresses = urls.Select(ReadAddress).ToArray();
        RuleReport.WriteRules(output, [.. _runner.All], _warnings);
        foreach (var address in addresses)
        {
            RuleReport.WriteOutcome(output, address, _runner.Try(address));
        }
    }

    private static RuleSet Load(
        string setting, string? file, IWebHostEnvironment environment, Func<string, IReadOnlyList<ImportedRule>> read)
    {
        if (string.IsNullOrEmpty(file))
        {
            return new RuleSet([]);
        }

        var path = Path.GetFullPath(file, environment.ContentRootPath);
        try
        {
            return new RuleSet(read(path));
        }
        catch (Exception cause) when (IsFaultOfTheFile(cause))
        {
            var reason = cause.Message.ReplaceLineEndings(" ");
            throw new InvalidOperationException($"{setting}: the rules in '{path}' cannot be used. {reason}", cause);
        }
    }

    private static bool IsFaultOfTheFile(Exception cause) =>
        cause is IOException or UnauthorizedAccessException or XmlException or FormatException or ArgumentException
            or NotSupportedException or NotImplementedException or InvalidOperationException
            or IndexOutOfRangeException;

    private Uri ReadAddress(string url)
    {
        var whole = url.StartsWith('/') ? _home.GetLeftPart(UriPartial.Authority) + url : url;
        return Uri.TryCreate(whole, UriKind.Absolute, out var address) && address.Scheme is "http" or "https"
            ? address
            : throw new UriFormatException($"'{url}' is not an address. Start it with /, http:// or https://.");
    }

    private void Log(ImportedRule rule, RuleEvent happened)
    {
        if (happened == RuleEvent.Matched)
        {
            LogMatched(rule.Source, rule.Source.Text);
        }
        else if (happened == RuleEvent.MatchedOtherSpelling)
        {
            LogMatchedOtherSpelling(rule.Source, rule.Source.Text);
        }
        else if (_warned.TryAdd((rule.Source, happened), true))
        {
            // Once, or a visitor could fill the log.
            LogPassedOver(rule.Source, rule.Source.Text, RuleReport.Describe(happened));
        }
    }

    [LoggerMessage(LogLevel.Warning, "{Source}: left out: {Rule}. {Cause} {Remedy}")]
    private partial void LogLeftOut(RuleSource source, string rule, string? cause, string? remedy);

    [LoggerMessage(LogLevel.Warning, "{Source}: {Rule}: {Cause}. Make its pattern simpler or narrower.")]
    private partial void LogPassedOver(RuleSource source, string rule, string cause);

    [LoggerMessage(LogLevel.Warning, "{Source}: in force: {Rule}. {Warning}")]
    private partial void LogInForce(RuleSource source, string rule, string warning);

    [LoggerMessage(LogLevel.Debug, "{Source} refuses another spelling of this address: {Rule}")]
    private partial void LogMatchedOtherSpelling(RuleSource source, string rule);

    [LoggerMessage(LogLevel.Debug, "{Source} matched: {Rule}")]
    private partial void LogMatched(RuleSource source, string rule);
}
