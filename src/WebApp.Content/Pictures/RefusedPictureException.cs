namespace WebApp.Media;

/// <summary>Stops the work on a picture. Whoever stores pictures turns it into a result.</summary>
internal sealed class RefusedPictureException(PictureResult.Refused refusal) : Exception(refusal.Reason)
{
    public PictureResult.Refused Refusal => refusal;
}
