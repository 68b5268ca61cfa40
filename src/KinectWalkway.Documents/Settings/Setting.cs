using System.ComponentModel.DataAnnotations;
using System.Reflection;
using System.Text.Json;
using KinectWalkway.Formats.Json;
using KinectWalkway.Formats.Tables;
using KinectWalkway.Formats.Text;

namespace KinectWalkway.Documents.Settings;

/// <summary>One property of a settings class: its key, its type and the rules in its attributes.</summary>
internal sealed class Setting(PropertyInfo property)
{
    /// <summary>
    /// In a file these are relative to the file, so that a service finds them from any working folder.
    /// </summary>
    private static readonly string[] PathKeys =
    [
        "data",
        "backup_folder",
        "calibration",
        "model",
        "certificate",
        "norms",
        "spool",
        "sdk_folder",
        "tracker_model",
    ];

    public string Key { get; } = JsonNamingPolicy.SnakeCaseLower.ConvertName(property.Name);

    public static IEnumerable<Setting> AllOf(Type settings) =>
        settings.GetProperties().Select(property => new Setting(property));

    /// <param name="folder">What a path is relative to. Null leaves it as it is.</param>
    public void Set(object settings, JsonField field, string? folder = null)
    {
        var value = Read(field);
        if (value is string text)
        {
            value = AsKeyword(text, folder) ?? AsPath(text, folder) ?? text;
        }

        Validate(value, field);
        property.SetValue(settings, value);
    }

    private static string ReadText(JsonField field)
    {
        var text = field.Text().Trim();
        if (text.Length == 0)
        {
            throw field.Refusal("this is empty. Give it a value, or leave it out.");
        }

        if (text.Any(char.IsControl))
        {
            throw field.Refusal(@"this holds a control character. In a file, write each \ as \\ or /.");
        }

        return text;
    }

    private object Read(JsonField field)
    {
        var type = Nullable.GetUnderlyingType(property.PropertyType) ?? property.PropertyType;
        return Type.GetTypeCode(type) switch
        {
            TypeCode.Int32 => field.WholeNumber(),
            TypeCode.Double => field.Number(),
            TypeCode.Boolean => field.Boolean(),
            _ => ReadText(field),
        };
    }

    private void Validate(object value, JsonField field)
    {
        var broken = property.GetCustomAttributes<ValidationAttribute>().FirstOrDefault(rule => !rule.IsValid(value));
        if (broken is RangeAttribute range)
        {
            throw field.Refusal($"this must be from {range.Minimum} to {range.Maximum}, not {value}.");
        }

        if (broken is not null)
        {
            // A token is a secret, so only a keyword is quoted.
            var given = broken is AllowedValuesAttribute ? $" It is {Quoted.Text(value.ToString())}." : "";
            throw field.Refusal(broken.ErrorMessage + given);
        }
    }

    /// <summary>The word in its usual spelling, if the text is one of this setting's in any letter case.</summary>
    private string? AsKeyword(string text, string? folder)
    {
        var allowed = property.GetCustomAttribute<AllowedValuesAttribute>()?.Values.OfType<string>();
        return Key switch
        {
            "calibration" => ShippedNames.Layouts.Match(text, folder),
            "model" => ShippedNames.Models.Match(text, folder),
            "norms" => ShippedNames.Norms.Match(text, folder),
            "listen" => NameKey.AreSame(text, "localhost") ? "localhost" : null,
            _ => allowed?.FirstOrDefault(word => ColumnName.Key(word) == ColumnName.Key(text)),
        };
    }

    private string? AsPath(string text, string? folder) =>
        folder is not null && PathKeys.Contains(Key) ? Path.GetFullPath(text, folder) : null;
}
