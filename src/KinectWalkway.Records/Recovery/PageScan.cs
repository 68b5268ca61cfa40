using System.Buffers.Binary;
using Microsoft.Win32.SafeHandles;

namespace KinectWalkway.Records.Recovery;

/// <summary>A row as it lies in a page.</summary>
/// <param name="RowId">Null in a table without rowid, and in an index.</param>
internal sealed record LooseRow(long? RowId, List<object> Values);

/// <summary>Reads whatever looks like a row from each page of an SQLite file, without following its trees.</summary>
/// <remarks>
/// One bad pointer hides from SQLite all the rows behind it. No page's type or count of cells is trusted here, so much
/// of what comes out is of no table: only a checksum can tell. The layout is that of sqlite.org/fileformat.html.
/// </remarks>
internal sealed class PageScan(string path, int pageBytes) : IDisposable
{
    private const byte InteriorIndexPage = 2;
    private const int LeafHeaderBytes = 8;
    private const int PageNumberBytes = 4;

    private readonly SafeFileHandle _file = File.OpenHandle(path, share: FileShare.ReadWrite | FileShare.Delete);

    public IEnumerable<LooseRow> Rows()
    {
        var count = RandomAccess.GetLength(_file) / pageBytes;
        for (var number = 2L; number <= count; number++)
        {
            // Free pages and those that continue a long row begin with 0.
            if (Page(number) is not [not 0, ..] page)
            {
                continue;
            }

            var rows = CellStarts(page, LeafHeaderBytes)
                .SelectMany(start => new[] { Cell(page, start, hasRowId: true), Cell(page, start, hasRowId: false) });
            if (page[0] == InteriorIndexPage)
            {
                var starts = CellStarts(page, LeafHeaderBytes + PageNumberBytes);
                rows = rows.Concat(starts.Select(start => Cell(page, start + PageNumberBytes, hasRowId: false)));
            }

            foreach (var row in rows.OfType<LooseRow>())
            {
                yield return row;
            }
        }
    }

    public void Dispose() => _file.Dispose();

    /// <summary>The pointers end at the zeros after them. The header has a second one to the first cell.</summary>
    private static IEnumerable<int> CellStarts(byte[] page, int headerBytes)
    {
        const int ContentStartOffset = 5;
        var contentStart = BinaryPrimitives.ReadUInt16BigEndian(page.AsSpan(ContentStartOffset));
        var pointers = Enumerable
            .Range(0, (page.Length - headerBytes) / sizeof(ushort))
            .Select(index =>
                (int)BinaryPrimitives.ReadUInt16BigEndian(page.AsSpan(headerBytes + (index * sizeof(ushort))))
            );
        return pointers
            .TakeWhile(start => start != 0)
            .Where(start => start < page.Length)
            .Append(contentStart)
            .Distinct();
    }

    private LooseRow? Cell(byte[] page, int start, bool hasRowId)
    {
        var length = SqliteRecord.ReadVarint(page, ref start);
        long? rowId = hasRowId ? SqliteRecord.ReadVarint(page, ref start) : null;
        if (length <= 0 || Payload(page, start, length, hasRowId) is not { } payload)
        {
            return null;
        }

        return SqliteRecord.Parse(payload) is { } values ? new LooseRow(rowId, values) : null;
    }

    private byte[]? Payload(byte[] page, int start, long length, bool hasRowId)
    {
        var localBytes = LocalBytes(length, hasRowId);
        var goesOn = localBytes < length;
        if (start + localBytes + (goesOn ? PageNumberBytes : 0) > page.Length)
        {
            return null;
        }

        using var payload = new MemoryStream();
        payload.Write(page, start, localBytes);
        var next = goesOn ? BinaryPrimitives.ReadUInt32BigEndian(page.AsSpan(start + localBytes)) : 0;
        var seen = new HashSet<uint>();
        while (payload.Length < length)
        {
            if (!seen.Add(next) || Page(next) is not { } overflow)
            {
                return null;
            }

            payload.Write(
                overflow,
                PageNumberBytes,
                (int)Math.Min(pageBytes - PageNumberBytes, length - payload.Length)
            );
            next = BinaryPrimitives.ReadUInt32BigEndian(overflow);
        }

        return payload.ToArray();
    }

    /// <summary>How much of a row its own page holds, by the file format's formula.</summary>
    private int LocalBytes(long length, bool hasRowId)
    {
        var most = hasRowId ? pageBytes - 35 : ((pageBytes - 12) * 64 / 255) - 23;
        if (length <= most)
        {
            return (int)length;
        }

        var least = ((pageBytes - 12) * 32 / 255) - 23;
        var filling = least + (int)((length - least) % (pageBytes - PageNumberBytes));
        return filling <= most ? filling : least;
    }

    /// <summary>Null if the file has no such page, or the disk cannot read it.</summary>
    private byte[]? Page(long number)
    {
        try
        {
            var page = new byte[pageBytes];
            return number > 0 && RandomAccess.Read(_file, page, (number - 1) * pageBytes) == pageBytes ? page : null;
        }
        catch (IOException)
        {
            return null;
        }
    }
}
