namespace KinectWalkway.Formats.C3d;

/// <summary>Whose way of storing numbers a file uses.</summary>
internal enum C3dProcessor : byte
{
    Intel = 84,
    Dec = 85,
    Mips = 86,
}

/// <summary>The kind of a parameter's values. Without its sign, it is their size in bytes.</summary>
internal enum C3dType : sbyte
{
    Text = -1,
    Byte = 1,
    Integer = 2,
    Real = 4,
}

internal static class C3dLayout
{
    public const int BlockBytes = 512;

    /// <summary>The second byte of every file.</summary>
    public const byte Key = 0x50;

    /// <summary>X, Y, Z, and a residual that is negative where the point was not seen.</summary>
    public const int WordsPerPoint = 4;
}
