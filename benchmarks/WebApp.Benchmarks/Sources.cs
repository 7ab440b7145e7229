namespace WebApp.Benchmarks;

/// <summary>Makes the source code of a contender, in a folder of the bench that it empties first.</summary>
internal static class Sources
{
    /// <summary>The commit that today's code must be no slower than.</summary>
    public const string LastRelease = "289906e";

    /// <summary>A clean clone. Changes that are not committed are not in it.</summary>
    public static async Task CloneAsync(this Bench bench, string folder, string commit = "HEAD")
    {
        bench.Delete(folder);
        await Shell.RunAsync("git", "clone", "--no-local", Bench.Repository, bench[folder]);
        await Shell.RunAsync("git", "-C", bench[folder], "checkout", "--detach", commit);
    }

    /// <summary>What <c>dotnet new throughline</c> makes. The app's project is in src/NAME.</summary>
    public static async Task GenerateAsync(this Bench bench, string folder, string option, string name)
    {
        // A hive of its own leaves the machine's installed templates alone.
        string[] hive = ["--debug:custom-hive", bench["hive"]];
        if (!Directory.Exists(bench["hive"]))
        {
            await Shell.RunAsync("dotnet", ["new", "install", Bench.Repository, .. hive]);
        }

        bench.Delete(folder);
        await Shell.RunAsync("dotnet", ["new", "throughline", option, "-n", name, "-o", bench[folder], .. hive]);
    }

    /// <summary>Replaces some text in a file, and throws if the file does not have it.</summary>
    public static void Edit(string file, string before, string after)
    {
        var text = File.ReadAllText(file);
        if (!text.Contains(before))
        {
            throw new InvalidOperationException($"{file} no longer has '{before}'.");
        }

        File.WriteAllText(file, text.Replace(before, after));
    }
}
