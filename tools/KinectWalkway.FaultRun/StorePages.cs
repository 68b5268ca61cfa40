using System.Buffers.Binary;
using Dapper;
using KinectWalkway.Records.Storage;

namespace KinectWalkway.FaultRun;

/// <summary>A store's file as SQLite's pages, to tell without the salvage what overwriting one of them destroys.</summary>
internal sealed class StorePages
{
    private const byte InteriorIndexPage = 2;
    private const byte InteriorTablePage = 5;
    private const int FileHeaderBytes = 100;
    private const int CellCountOffset = 3;
    private const int RightChildOffset = 8;
    private const int InteriorHeaderBytes = 12;

    private readonly byte[] _file;
    private readonly int _pageBytes;

    /// <summary>Nobody else may have the store open.</summary>
    public StorePages(string path)
    {
        using (var db = Store.ConnectTo(path))
        {
            _pageBytes = db.ExecuteScalar<int>("PRAGMA page_size");
            Roots = db.Query<(string Name, int Page)>("SELECT name, rootpage FROM sqlite_schema WHERE rootpage > 0")
                .ToDictionary(tree => tree.Name, tree => tree.Page);
        }

        _file = File.ReadAllBytes(path);
    }

    /// <summary>The first page of each table and index.</summary>
    public IReadOnlyDictionary<string, int> Roots { get; }

    /// <summary>The page, and those that are reached only through it.</summary>
    public List<int> Under(int number)
    {
        List<int> pages = [number];
        var page = Page(number).Span;
        var header = page[(number == 1 ? FileHeaderBytes : 0)..];
        if (header[0] is InteriorIndexPage or InteriorTablePage)
        {
            for (var cell = 0; cell < BinaryPrimitives.ReadUInt16BigEndian(header[CellCountOffset..]); cell++)
            {
                var start = BinaryPrimitives.ReadUInt16BigEndian(
                    header[(InteriorHeaderBytes + (sizeof(ushort) * cell))..]
                );
                pages.AddRange(Under(BinaryPrimitives.ReadInt32BigEndian(page[start..])));
            }

            pages.AddRange(Under(BinaryPrimitives.ReadInt32BigEndian(header[RightChildOffset..])));
        }

        return pages;
    }

    public ReadOnlyMemory<byte> Page(int number) => _file.AsMemory((number - 1) * _pageBytes, _pageBytes);

    public void Overwrite(string path, int number, Random random)
    {
        var noise = new byte[_pageBytes];
        random.NextBytes(noise);
        Write(path, number, noise);
    }

    public void Write(string path, int number, byte[] page)
    {
        using var file = File.OpenHandle(path, FileMode.Open, FileAccess.Write);
        RandomAccess.Write(file, page, (long)(number - 1) * _pageBytes);
    }
}
