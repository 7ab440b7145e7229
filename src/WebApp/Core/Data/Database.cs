using System.Data.Common;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;

namespace WebApp.Data;

public static partial class Database
{
    private const int SqliteDuplicateValue = 2067;
    private const int SqliteDuplicateKey = 1555;
    private const string StandardDuplicateState = "23505";

    /// <summary>Whether a save lost a race for a unique value, such as a vanity name.</summary>
    public static bool IsDuplicate(this DbUpdateException failure) => failure.InnerException switch
    {
        SqliteException sqlite => sqlite.SqliteExtendedErrorCode is SqliteDuplicateValue or SqliteDuplicateKey,
        DbException other => other.SqlState == StandardDuplicateState,
        _ => false,
    };
}
