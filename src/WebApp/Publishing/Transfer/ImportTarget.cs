using Microsoft.EntityFrameworkCore;
using WebApp.Data;
using WebApp.Media;

namespace WebApp.Transfer;

/// <summary>Lets <see cref="PostConverter"/> reach this site's pictures and old addresses.</summary>
internal sealed class ImportTarget(SiteDb db, PictureStore pictures) : IImportTarget
{
    public Task<PictureResult> AddPictureAsync(Stream content, string ownerId) =>
        pictures.ImportAsync(content, ownerId, CancellationToken.None);

    public Task<bool> HasPictureAsync(string name) => db.Pictures.AnyAsync(picture => picture.Name == name);

    public Task<bool> HasOldAddressAsync(string path) => db.OldAddresses.AnyAsync(address => address.Path == path);
}
