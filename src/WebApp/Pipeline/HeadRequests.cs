namespace WebApp.Pipeline;

public static class HeadRequests
{
    /// <summary>Routing answers HEAD on a GET route with 405. This lets it through; the server drops the body.</summary>
    public static T AnswerHeadLikeGet<T>(this T endpoints)
        where T : IEndpointConventionBuilder
    {
        endpoints.Finally(endpoint =>
        {
            if (endpoint.Metadata.OfType<IHttpMethodMetadata>().LastOrDefault() is { } allowed
                && allowed.HttpMethods.Contains(HttpMethods.Get))
            {
                endpoint.Metadata.Add(new HttpMethodMetadata([.. allowed.HttpMethods, HttpMethods.Head], allowed.AcceptCorsPreflight));
            }
        });
        return endpoints;
    }
}
