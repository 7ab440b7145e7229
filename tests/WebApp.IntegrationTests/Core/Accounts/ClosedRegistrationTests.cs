namespace WebApp.IntegrationTests.Accounts;

public sealed class ClosedRegistrationTests
{
    [Fact]
    public async Task Closed_registration_says_so_is_linked_from_nowhere_and_lets_members_in()
    {
        await using var open = new Site();
        var member = await open.NewAuthorAsync();
        await using var closed = open.SecondInstance();
        closed["Accounts:RegistrationOpen"] = "false";
        var visitor = closed.NewVisitor();

        Page[] refusals =
        [
            await visitor.GetAsync("/es/account/register"),
            await visitor.SendAsync(HttpMethod.Post, "/es/account/register"),
        ];

        Assert.All(refusals, page => Assert.Equal(HttpStatusCode.Forbidden, page.Status));
        Assert.All(refusals, page => Assert.Contains("El registro está cerrado", page.Text("main")));
        var queue = new Queue<string>(["/en", "/es"]);
        var seen = queue.ToHashSet();
        while (queue.TryDequeue(out var path))
        {
            var page = await visitor.OpenAsync(path);
            Assert.True(page.Status == HttpStatusCode.OK, $"{path} gave {page.Status}");
            page.Html.QuerySelectorAll("a[href^='/en/'], a[href^='/es/']").Select(link => link.GetAttribute("href")!)
                .Where(link => !link.Contains('?') && !link.Contains('#') && !link.Contains("/demo/") && seen.Add(link))
                .ToList().ForEach(queue.Enqueue);
        }

        Assert.Contains("/es/account/forgot-password", seen);
        Assert.True((await visitor.GetAsync("/es/about")).Has("main a[href='/es/account/login']"));
        await visitor.LogInAsync(member.Email);
        Assert.True(await visitor.IsSignedInAsync());
    }
}
