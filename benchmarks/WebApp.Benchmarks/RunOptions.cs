namespace WebApp.Benchmarks;

/// <summary>What the command line asks for, apart from the parts to run.</summary>
public sealed class RunOptions(string[] args)
{
    public const string Help = """
          --quick       Five rounds instead of eleven
          --trial       One round and hardly a warm-up: shows that a part works, but its figures mean nothing
          --reuse       Keep the data and the other contenders from the last run
          --no-publish  As --reuse, and keep the published site, generated apps and tool too
          --in=FOLDER   Make the folder throughline-benchmarks there, instead of in the temporary folder
        """;

    private const string In = "--in=";

    public bool IsQuick => args.Contains("--quick");

    public bool IsTrial => args.Contains("--trial");

    public bool KeepsSite => args.Contains("--no-publish");

    public bool KeepsOthers => args.Contains("--reuse") || KeepsSite;

    /// <summary>Always a folder of its own, because a run starts by deleting it.</summary>
    public string Folder
    {
        get
        {
            var parent = args.LastOrDefault(NamesFolder)?[In.Length..] ?? Path.GetTempPath();
            return Path.GetFullPath(Path.Combine(parent, "throughline-benchmarks"));
        }
    }

    public static bool IsOption(string argument) =>
        argument is "--quick" or "--trial" or "--reuse" or "--no-publish" || NamesFolder(argument);

    private static bool NamesFolder(string argument) => argument.StartsWith(In, StringComparison.Ordinal);
}
