namespace WebApp.IntegrationTests.HouseRules;

/// <summary>
/// What commit dba7ba8 stored. Nobody can take the vanity URL "admin" today, but its holder keeps it.
/// Likewise "Notes on C#" keeps its slug, although a new article of that title would get another.
/// </summary>
public sealed class Version1Tests() : StoredDataTests("Version1", firstArticleId: 47, vanityUrl: "/admin");
