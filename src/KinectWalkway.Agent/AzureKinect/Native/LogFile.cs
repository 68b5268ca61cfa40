using System.Text.RegularExpressions;

namespace KinectWalkway.Agent.AzureKinect.Native;

internal sealed record SdkMessage(bool IsError, string Text);

/// <summary>Follows a log that one of the SDK's libraries writes.</summary>
internal sealed partial class LogFile(string path)
{
    /// <summary>A library that writes more between two readings is repeating itself.</summary>
    private const int MaxBytes = 64 * 1024;

    private long _position = File.Exists(path) ? new FileInfo(path).Length : 0;

    /// <summary>The warnings and errors of the whole lines that are new.</summary>
    public List<SdkMessage> ReadNew()
    {
        List<SdkMessage> messages = [];
        foreach (var line in ReadNewText().Split('\n'))
        {
            if (Entry().Match(line) is { Success: true } entry)
            {
                messages.Add(
                    new SdkMessage(entry.Groups["level"].Value != "warning", entry.Groups["text"].Value.Trim())
                );
            }
        }

        return messages;
    }

    /// <summary>"[time] [level] [t=thread] [K4ABT] source file (line): Function(). Text"</summary>
    [GeneratedRegex(@"^\[[^\]]*\] \[(?<level>critical|error|warning)\] (?:\[t=\d+\] )?(?:.*? \(\d+\): )?(?<text>.+)")]
    private static partial Regex Entry();

    private string ReadNewText()
    {
        try
        {
            using var file = new FileStream(
                path,
                FileMode.Open,
                FileAccess.Read,
                FileShare.ReadWrite | FileShare.Delete
            );
            var hasBegunAnew = file.Length < _position;
            var start = Math.Max(hasBegunAnew ? 0 : _position, file.Length - MaxBytes);
            var bytes = new byte[MaxBytes];
            var count = RandomAccess.Read(file.SafeFileHandle, bytes, start);
            var wholeLines = bytes.AsSpan(0, count).LastIndexOf((byte)'\n') + 1;
            _position = start + wholeLines;
            return NarrowPath.SystemEncoding.GetString(bytes, 0, wholeLines);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return "";
        }
    }
}
