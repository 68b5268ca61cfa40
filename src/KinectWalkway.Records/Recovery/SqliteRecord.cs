using System.Text;

namespace KinectWalkway.Records.Recovery;

/// <summary>SQLite's record format: a header with the serial type of each value, and then the values.</summary>
internal static class SqliteRecord
{
    private const int RealType = 7;
    private const int ZeroType = 8;
    private const int OneType = 9;

    /// <summary>From here on, even types are blobs and odd ones texts.</summary>
    private const int FirstBlobType = 12;

    private static readonly int[] BytesOfType = [0, 1, 2, 3, 4, 6, 8, 8, 0, 0, 0, 0];

    /// <summary>Null unless the values fill the record exactly.</summary>
    public static List<object>? Parse(byte[] record)
    {
        var place = 0;
        var headerEnd = ReadVarint(record, ref place);
        var start = headerEnd;
        var values = new List<object>();
        while (place < headerEnd)
        {
            var type = ReadVarint(record, ref place);
            if (type < 0 || BytesOf(type) > record.Length - start)
            {
                return null;
            }

            values.Add(Value(type, record.AsSpan((int)start, (int)BytesOf(type))));
            start += BytesOf(type);
        }

        return start == record.Length && values.Count > 0 ? values : null;
    }

    /// <summary>-1 if it runs past the end, or has all nine bytes, which no length or rowid of a store needs.</summary>
    public static long ReadVarint(byte[] bytes, ref int place)
    {
        const int MostBytes = 8;
        long value = 0;
        for (var count = 0; count < MostBytes && place < bytes.Length; count++)
        {
            var part = bytes[place++];
            value = (value << 7) + (part & 0x7F);
            if (part < 0x80)
            {
                return value;
            }
        }

        return -1;
    }

    private static long BytesOf(long type) => type < FirstBlobType ? BytesOfType[type] : (type - FirstBlobType) / 2;

    private static object Value(long type, ReadOnlySpan<byte> bytes) =>
        type switch
        {
            > 0 and < RealType => BigEndian(bytes),
            RealType => BitConverter.Int64BitsToDouble(BigEndian(bytes)),
            ZeroType or OneType => type - ZeroType,
            < FirstBlobType => DBNull.Value,
            _ when long.IsEvenInteger(type) => bytes.ToArray(),
            _ => Encoding.UTF8.GetString(bytes),
        };

    private static long BigEndian(ReadOnlySpan<byte> bytes)
    {
        long value = (sbyte)bytes[0];
        foreach (var part in bytes[1..])
        {
            value = (value << 8) | part;
        }

        return value;
    }
}
