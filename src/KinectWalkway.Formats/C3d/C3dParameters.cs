using System.Text;
using System.Text.Unicode;
using KinectWalkway.Core;

namespace KinectWalkway.Formats.C3d;

/// <summary>
/// The parameter section of a C3D file. Names are GROUP:NAME, and a parameter that is absent has no values.
/// </summary>
internal sealed class C3dParameters
{
    private const int FirstRecord = 4;

    private readonly Dictionary<string, Parameter> _byName = new(StringComparer.OrdinalIgnoreCase);
    private readonly C3dProcessor _processor;

    public C3dParameters(byte[] section, C3dProcessor processor, string path)
    {
        _processor = processor;
        var groups = new Dictionary<int, string>();
        var parameters = new List<(int Group, string Name, Parameter Value)>();
        var at = FirstRecord;
        while (at + 2 <= section.Length && section[at] != 0 && section[at + 1] != 0)
        {
            // A negative length only marks a record as locked.
            var nameLength = Math.Abs((int)(sbyte)section[at]);
            var group = (int)(sbyte)section[at + 1];
            var link = at + 2 + nameLength;
            var content = link + sizeof(short);
            if (content >= section.Length)
            {
                throw Damaged(path);
            }

            var name = Encoding.ASCII.GetString(section, at + 2, nameLength).Trim();
            if (group < 0)
            {
                groups[-group] = name;
            }
            else
            {
                parameters.Add((group, name, Parse(section.AsMemory(content)) ?? throw Damaged(path)));
            }

            var toNext = processor.Unsigned(section.AsSpan(link));
            at = toNext == 0 ? section.Length : link + toNext;
        }

        // A parameter may come before its group.
        foreach (var (group, name, value) in parameters)
        {
            _byName.TryAdd($"{groups.GetValueOrDefault(group)}:{name}", value);
        }
    }

    /// <summary>Whole numbers are read as unsigned, which all that are used here are.</summary>
    public double[] Numbers(string name) =>
        [
            .. from part in Parts(name).TakeWhile(part => part.Type != C3dType.Text)
            from bytes in part.Data.ToArray().Chunk((int)part.Type)
            select ReadNumber(part.Type, bytes),
        ];

    public double? Number(string name)
    {
        var numbers = Numbers(name);
        return numbers.Length > 0 ? numbers[0] : null;
    }

    public List<string> Texts(string name) =>
        [
            .. from part in Parts(name).TakeWhile(part => part is { Type: C3dType.Text, Width: > 0 })
            from bytes in part.Data.ToArray().Chunk(part.Width)
            select Decode(bytes).Trim(' ', '\0'),
        ];

    /// <summary>Older programs write the code page of Windows.</summary>
    private static string Decode(byte[] bytes) =>
        (Utf8.IsValid(bytes) ? Encoding.UTF8 : Encoding.Latin1).GetString(bytes);

    /// <summary>A list of over 255 items carries on in NAME2, NAME3 and so on.</summary>
    private IEnumerable<Parameter> Parts(string name)
    {
        for (var part = 1; _byName.TryGetValue(part == 1 ? name : $"{name}{part}", out var parameter); part++)
        {
            yield return parameter;
        }
    }

    private double ReadNumber(C3dType type, byte[] bytes) =>
        type switch
        {
            C3dType.Byte => bytes[0],
            C3dType.Integer => _processor.Unsigned(bytes),
            _ => (double)_processor.Real(bytes),
        };

    private static BadInputException Damaged(string path) =>
        new($"{path}: the parameters of this C3D file are damaged or cut short.");

    private static Parameter? Parse(ReadOnlyMemory<byte> content)
    {
        const int PrefixBytes = 2;
        if (content.Length < PrefixBytes)
        {
            return null;
        }

        var type = (C3dType)content.Span[0];
        var rank = content.Span[1];
        var rest = content.Span[PrefixBytes..];
        if (!Enum.IsDefined(type) || rest.Length < rank)
        {
            return null;
        }

        double length = Math.Abs((sbyte)type);
        foreach (var size in rest[..rank])
        {
            length *= size;
        }

        // A product that overflowed may be NaN, and must fail this test too.
        var fits = length <= rest.Length - rank;
        if (!fits)
        {
            return null;
        }

        var width = rank == 0 ? 1 : rest[0];
        return new Parameter(type, width, content.Slice(PrefixBytes + rank, (int)length));
    }

    private sealed record Parameter(C3dType Type, int Width, ReadOnlyMemory<byte> Data);
}
