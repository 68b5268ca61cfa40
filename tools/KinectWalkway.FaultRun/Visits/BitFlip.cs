using Dapper;
using KinectWalkway.Core;
using KinectWalkway.Records.Recovery;
using KinectWalkway.Records.Storage;
using Microsoft.Data.Sqlite;

namespace KinectWalkway.FaultRun.Visits;

/// <param name="Lost">Rows that the backup held as they were, and that are gone.</param>
/// <param name="NewerLost">Rows that only the damaged store held, and that are gone.</param>
/// <param name="IsUnnoticed">The check found nothing, though a row had changed.</param>
internal sealed record FlipOutcome(bool IsSalvaged, int Lost, int NewerLost, bool IsUnnoticed);

/// <summary>Flips one bit of a store that nobody has open, applies the documented remedy, and compares the rows.</summary>
internal static class BitFlip
{
    public static FlipOutcome Inflict(string folder, string backup, TimeProvider time, Random random)
    {
        var path = Path.Combine(folder, Store.FileName);
        var before = Rows(path);
        Flip(path, random);
        if (StoreCheck.FindDamage(path) is null)
        {
            return new FlipOutcome(IsSalvaged: false, Lost: 0, NewerLost: 0, !before.SetEquals(Rows(path)));
        }

        var restoration = new Restoration(folder, time, _ => { });
        try
        {
            restoration.Salvage(backup);
        }
        catch (BadInputException refusal) when (refusal.Message.Contains("Restore a backup", StringComparison.Ordinal))
        {
            restoration.FromBackup(backup, mayReplace: false);
        }

        Directory.Delete(Path.Combine(folder, "set-aside"), recursive: true);
        before.ExceptWith(Rows(path));
        var lost = before.Intersect(Rows(backup)).Count();
        return new FlipOutcome(IsSalvaged: true, lost, before.Count - lost, IsUnnoticed: false);
    }

    /// <summary>Most of a store is frames and zeros, so a table or index is chosen first, and then a byte in use.</summary>
    private static void Flip(string path, Random random)
    {
        var pages = new StorePages(path);
        var root = random.GetItems([1, .. pages.Roots.Values], 1)[0];
        var number = random.GetItems([.. pages.Under(root)], 1)[0];
        var page = pages.Page(number).ToArray();
        var place = random.GetItems([.. Enumerable.Range(0, page.Length).Where(index => page[index] != 0)], 1)[0];
        page[place] ^= (byte)(1 << random.Next(8));
        pages.Write(path, number, page);
    }

    /// <summary>By their values, without the store's own checksums. A walk that was put in no session is not lost.</summary>
    private static HashSet<string> Rows(string path)
    {
        using var db = Store.ConnectTo(path, SqliteOpenMode.ReadOnly);
        return [.. TableShape.AllOf(db).SelectMany(table => db.Query<string>(Listing(table)))];
    }

    private static string Listing(TableShape table)
    {
        var values = table.Values.Where(column => (table.Name, column) != ("walks", "session_id"));
        var text = string.Join(" || ", values.Select(column => $"quote({TableShape.Quote(column)})"));
        return $"SELECT {table.NameAsText} || {text} FROM {table.QuotedName}";
    }
}
