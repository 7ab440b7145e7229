using System.Xml.Linq;
using Microsoft.AspNetCore.DataProtection.Repositories;
using StackExchange.Redis;

namespace WebApp.Hosting.Redis;

/// <summary>The data-protection keys, as a list in Redis. An instance remembers what it has read, to outlast an outage.</summary>
internal sealed class RedisKeys(RedisConnection redis) : IXmlRepository
{
    private const string ListKey = RedisConnection.Prefix + "keys";

    private readonly Lock _gate = new();
    private volatile string[] _known = [];

    public IReadOnlyCollection<XElement> GetAllElements()
    {
        try
        {
            if (redis.IsUp || _known is [])
            {
                Synchronize();
            }
        }
        catch (Exception failure) when (RedisConnection.IsOutage(failure) && _known is not [])
        {
            // With none known the failure has to pass: told that there are no keys, the key ring would make its own.
            redis.Fail(failure);
        }

        return Array.ConvertAll(_known, key => XElement.Parse(key));
    }

    public void StoreElement(XElement element, string friendlyName)
    {
        var transaction = redis.Database.CreateTransaction();
        if (_known is [])
        {
            // Of instances that start together, one makes the first key. The key ring reads again after a write, and takes that one.
            transaction.AddCondition(Condition.KeyNotExists(ListKey));
        }

        _ = transaction.ListRightPushAsync(ListKey, element.ToString(SaveOptions.DisableFormatting));
        transaction.Execute();
        Synchronize();
    }

    /// <summary>Reads the keys, and puts back any that Redis lost in a restart.</summary>
    public void Synchronize()
    {
        lock (_gate)
        {
            var stored = Array.ConvertAll(redis.Database.ListRange(ListKey), key => key.ToString());
            foreach (var lost in _known.Except(stored))
            {
                redis.Database.ListRightPush(ListKey, lost);
            }

            _known = [.. stored.Union(_known)];
        }
    }
}
