using WebApp.Media;

namespace WebApp.Transfer;

/// <summary>What converting a post needs from the site that it is imported into.</summary>
internal interface IImportTarget
{
    Task<PictureResult> AddPictureAsync(Stream content, string ownerId);

    Task<bool> HasPictureAsync(string name);

    /// <summary>Whether an earlier import brought a post that had this path on its old site.</summary>
    Task<bool> HasOldAddressAsync(string path);
}
