using System.Buffers;
using Microsoft.AspNetCore.Http.Features;

namespace Throughline.Inspector.Tracing;

/// <summary>
/// Copies the start of a 400's JSON body, which may list the fields that were not valid. It is not redacted,
/// and never goes into a trace as it is.
/// </summary>
internal sealed class RefusalCopy(IHttpResponseFeature? response)
{
    private const int MaxBytes = 32 * 1024;

    private ArrayBufferWriter<byte>? _copy;

    public ReadOnlyMemory<byte> Bytes => _copy?.WrittenMemory ?? default;

    public bool IsWanted =>
        response?.StatusCode == StatusCodes.Status400BadRequest
        && response.Headers.ContentType.ToString().Contains("json", StringComparison.OrdinalIgnoreCase);

    public void Add(ReadOnlySpan<byte> written)
    {
        if (IsWanted)
        {
            _copy ??= new ArrayBufferWriter<byte>();
            _copy.Write(written[..Math.Min(written.Length, MaxBytes - _copy.WrittenCount)]);
        }
    }
}
