using System.Globalization;
using System.Numerics;
using KinectWalkway.Core.Skeletons;
using KinectWalkway.Formats.Tables;
using KinectWalkway.Formats.Text;

namespace KinectWalkway.Formats.Skeletons;

/// <summary>Steps through a skeleton table, and reads each row on its own.</summary>
internal sealed class SkeletonRows : IDisposable
{
    private readonly DelimitedTable _table;
    private readonly CutRowCheck _cutRows;
    private bool _hasFirstRow;
    private int _badColumn;
    private Skeleton _skeleton;

    public SkeletonRows(string path)
    {
        _table = DelimitedTable.Open(path, SkeletonHeader.Matches, SkeletonHeader.Expected);
        try
        {
            _table.AllowsLineBreaksInCells = false;
            HeaderLine = _table.Line;
            var names = SkeletonHeader.Read(_table, out _hasFirstRow);
            Columns = new SkeletonColumns(names, cause => new($"{path}, line {HeaderLine}: {cause}"));
            _cutRows = new CutRowCheck(Columns);
        }
        catch
        {
            _table.Dispose();
            throw;
        }
    }

    public SkeletonColumns Columns { get; }

    public int HeaderLine { get; }

    public int Line => _table.Line;

    /// <summary>Why the current row cannot be used, if it cannot.</summary>
    public RowFault? Fault { get; private set; }

    /// <summary>The row's time or else its frame number, as written; null in a table with neither.</summary>
    public double? Stamp { get; private set; }

    public uint? BodyId { get; private set; }

    public ref readonly Skeleton Skeleton => ref _skeleton;

    /// <summary>Whether any joint but a heel has a position, even one of no confidence.</summary>
    public bool HasJoints { get; private set; }

    /// <summary>Whether a joint was left out because it is NaN or lacks an axis.</summary>
    public bool HasBrokenJoint { get; private set; }

    private TableRow Row => _table.Row;

    /// <summary>Moves to the next row, whose positions are multiplied by <paramref name="scale"/>.</summary>
    public bool Read(double scale, bool halfTurn)
    {
        if (!_hasFirstRow && !_table.Read())
        {
            return false;
        }

        _hasFirstRow = false;
        _badColumn = -1;
        _skeleton = default;
        Stamp = null;
        BodyId = null;
        HasJoints = false;
        HasBrokenJoint = false;
        if (_cutRows.IsCut(Row, _table.HasLineEnd))
        {
            Fault = RowFault.CutShort;
        }
        else
        {
            var fitsHeader = Row.FilledCount <= Columns.Names.Count;
            var isRead = fitsHeader && ReadStamp() && ReadBodyId() && ReadJoints(scale, halfTurn);
            Fault = isRead ? null : RowFault.Unreadable;
        }

        return true;
    }

    /// <summary>The cause of <see cref="Fault"/>, for a message.</summary>
    public string DescribeFault()
    {
        if (Fault == RowFault.CutShort)
        {
            return "the row is cut short";
        }

        if (_badColumn < 0)
        {
            return $"the row has {Row.FilledCount} cells and the header {Columns.Names.Count}";
        }

        return $"in column {Quoted.Text(Columns.Names[_badColumn])}, {DescribeBadCell()}";
    }

    public void Dispose() => _table.Dispose();

    private string DescribeBadCell()
    {
        var cell = Row[_badColumn];
        if (_badColumn == Columns.BodyId)
        {
            return $"{Quoted.Text(cell)} is not a whole number";
        }

        if (_table.Numbers.TryParse(cell, out _))
        {
            return $"{Quoted.Text(cell)} is not a confidence of 0, 1, 2 or 3";
        }

        return NumberSpelling.WhyUnreadable(cell);
    }

    private bool ReadStamp()
    {
        var column = Columns.Time?.Index ?? Columns.FrameNumber;
        Stamp = _table.Numbers.TryParse(Row[column], out var stamp) ? stamp : null;
        return column < 0 || Stamp is not null || Reject(column);
    }

    private bool ReadBodyId()
    {
        var cell = Row[Columns.BodyId];
        if (long.TryParse(cell, CultureInfo.InvariantCulture, out var id))
        {
            // The tracking ids of a Kinect v2 have 64 bits, and differ in the low ones.
            BodyId = unchecked((uint)id);
        }
        else if (_table.Numbers.TryParse(cell, out var number) && double.IsInteger(number))
        {
            BodyId = unchecked((uint)(long)number);
        }

        return BodyId is not null || cell.IsEmpty || NumberSpelling.IsMissing(cell) || Reject(Columns.BodyId);
    }

    private bool ReadJoints(double scale, bool halfTurn)
    {
        var turned = halfTurn ? -scale : scale;
        foreach (var columns in Columns.Joints)
        {
            if (
                !ReadCoordinate(columns.X, out var x)
                || !ReadCoordinate(columns.Y, out var y)
                || !ReadCoordinate(columns.Z, out var z)
            )
            {
                return false;
            }

            if (double.IsNaN(x) || double.IsNaN(y) || double.IsNaN(z))
            {
                HasBrokenJoint |= !(Row[columns.X].IsEmpty && Row[columns.Y].IsEmpty && Row[columns.Z].IsEmpty);
                continue;
            }

            // Recorders without confidences write zeros for a joint that they do not track.
            if (x == 0 && y == 0 && z == 0 && Row[columns.Confidence].IsEmpty)
            {
                continue;
            }

            if (ReadConfidence(Row[columns.Confidence]) is not { } confidence)
            {
                return Reject(columns.Confidence);
            }

            _skeleton[columns.Joint] = new JointReading(
                new Vector3((float)(x * turned), (float)(y * turned), (float)(z * scale)),
                confidence
            );
            HasJoints |= !columns.Joint.IsHeel();
        }

        return true;
    }

    /// <summary>What is empty or marked as missing becomes NaN.</summary>
    private bool ReadCoordinate(int column, out double value)
    {
        var cell = Row[column];
        if (!cell.IsEmpty && _table.Numbers.TryParse(cell, out value))
        {
            return true;
        }

        value = double.NaN;
        return cell.IsEmpty || NumberSpelling.IsMissing(cell) || Reject(column);
    }

    private JointConfidence? ReadConfidence(ReadOnlySpan<char> cell)
    {
        if (cell.IsEmpty)
        {
            return JointConfidence.Medium;
        }

        if (_table.Numbers.TryParse(cell, out var level))
        {
            return level is 0 or 1 or 2 or 3 ? (JointConfidence)level : null;
        }

        return ColumnName.Key(cell.ToString()) switch
        {
            "none" or "nottracked" or "nan" => JointConfidence.None,
            "low" or "inferred" => JointConfidence.Low,
            "medium" or "tracked" => JointConfidence.Medium,
            "high" => JointConfidence.High,
            _ => null,
        };
    }

    private bool Reject(int column)
    {
        _badColumn = column;
        return false;
    }
}
