namespace WebApp.IntegrationTests.Support;

/// <summary>The site as <c>dotnet run</c> starts it, for use as a class fixture.</summary>
public sealed class DevelopmentSite : Site
{
    public DevelopmentSite() => Environment = "Development";
}
