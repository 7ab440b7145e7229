using System.Security.Cryptography;

namespace WebApp.IntegrationTests.Support;

public static class Unique
{
    /// <summary>A word that no other test uses, so that tests can share a site.</summary>
    public static string Word() => RandomNumberGenerator.GetString("bcdfghjklmnpqrtvwxz", 12);
}
