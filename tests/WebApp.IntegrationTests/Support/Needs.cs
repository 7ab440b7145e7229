using System.Diagnostics.CodeAnalysis;

namespace WebApp.IntegrationTests.Support;

/// <summary>What a test needs beyond the SDK. Without it the test skips, except in CI, where it fails.</summary>
public static class Needs
{
    public static string Program(params string[] names) =>
        (from name in names
         from folder in Environment.GetEnvironmentVariable("PATH")!.Split(Path.PathSeparator)
         select Path.Combine(folder, name)).FirstOrDefault(File.Exists)
        ?? Missing($"{names[0]} is not on the PATH.");

    [DoesNotReturn]
    public static string Missing(string reason)
    {
        Assert.SkipUnless(Environment.GetEnvironmentVariable("CI") == "true", reason);
        throw new InvalidOperationException(reason);
    }
}
