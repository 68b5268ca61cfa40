using System.Numerics;
using KinectWalkway.Formats.Disk;
using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace KinectWalkway.Records.Storage;

/// <summary>SQL's checksum(value, ...): a CRC-32C of the values and their types. Stores hold it, so it never changes.</summary>
internal static class ChecksumFunction
{
    private const int AnyCount = -1;

    /// <summary>SQLite's own call copies no frame, and lasts while the connection waits in the pool.</summary>
    public static void AddTo(SqliteConnection db) =>
        raw.sqlite3_create_function(
            db.Handle,
            "checksum",
            AnyCount,
            raw.SQLITE_DETERMINISTIC,
            null,
            (context, _, values) => raw.sqlite3_result_int64(context, Of(values))
        );

    private static uint Of(sqlite3_value[] values)
    {
        var crc = uint.MaxValue;
        foreach (var value in values)
        {
            var (type, bits) = Reduce(value);
            crc = BitOperations.Crc32C(BitOperations.Crc32C(crc, (byte)type), (ulong)bits);
        }

        return crc;
    }

    private static (int Type, long Bits) Reduce(sqlite3_value value)
    {
        var type = raw.sqlite3_value_type(value);
        return type switch
        {
            raw.SQLITE_INTEGER => (type, raw.sqlite3_value_int64(value)),
            raw.SQLITE_FLOAT => Reduce(raw.sqlite3_value_double(value)),
            _ => (type, CheckedRecord.Checksum(raw.sqlite3_value_blob(value))),
        };
    }

    /// <summary>SQLite may store a whole number of either type as the other.</summary>
    private static (int Type, long Bits) Reduce(double number)
    {
        if (number == (long)number)
        {
            return (raw.SQLITE_INTEGER, (long)number);
        }

        return (raw.SQLITE_FLOAT, BitConverter.DoubleToInt64Bits(number));
    }
}
