namespace KinectWalkway.Formats.Exports;

public enum ExportFormat
{
    Csv,
    C3d,
    Trc,
    Bids,
    Mot,
    Tidy,
}
