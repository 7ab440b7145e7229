namespace WebApp.IntegrationTests.Support;

/// <summary>Sends pictures to the site.</summary>
public static class PictureUploads
{
    /// <summary>Every file claims to be a PNG, and the site must not care.</summary>
    public static MultipartFormDataContent AsForm(this byte[] file, string? token = null)
    {
        var form = new MultipartFormDataContent();
        if (token is not null)
        {
            form.Add(new StringContent(token), "__RequestVerificationToken");
        }

        form.Add(new ByteArrayContent(file) { Headers = { ContentType = new("image/png") } }, "file", "picture.png");
        return form;
    }

    public static Task<Page> UploadAsync(this Visitor client, byte[] file) =>
        client.SendAsync(HttpMethod.Post, $"{client.PathBase}/api/pictures", file.AsForm());

    /// <returns>The picture's address.</returns>
    public static async Task<string> AddPictureAsync(this Visitor client, byte[] file)
    {
        var created = await client.UploadAsync(file);
        Assert.True(created.Status == HttpStatusCode.Created, created.Body);
        return (string)created.Json["url"]!;
    }
}
