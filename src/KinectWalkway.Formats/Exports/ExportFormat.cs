namespace KinectWalkway.Formats.Exports;

internal enum ExportFormat
{
    Csv,
    C3d,
    Trc,
    Bids,
}
