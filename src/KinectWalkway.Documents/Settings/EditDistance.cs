namespace KinectWalkway.Documents.Settings;

internal static class EditDistance
{
    /// <summary>Levenshtein's: how many letters must be added, removed or changed.</summary>
    public static int Between(string a, string b)
    {
        var row = Enumerable.Range(0, b.Length + 1).ToArray();
        foreach (var letter in a)
        {
            var diagonal = row[0];
            row[0]++;
            for (var i = 1; i <= b.Length; i++)
            {
                var addedOrRemoved = Math.Min(row[i], row[i - 1]) + 1;
                var keptOrChanged = letter == b[i - 1] ? diagonal : diagonal + 1;
                diagonal = row[i];
                row[i] = Math.Min(addedOrRemoved, keptOrChanged);
            }
        }

        return row[^1];
    }
}
