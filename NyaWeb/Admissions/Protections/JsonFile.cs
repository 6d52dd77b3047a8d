using System.Text.Json;

namespace NyaWeb.Admissions.Protections;

/// <summary>Reads and writes the small files that say who is protected.</summary>
internal static class JsonFile
{
    private static readonly JsonSerializerOptions Strict = new(JsonSerializerDefaults.Web)
    {
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
    };

    /// <exception cref="JsonException">It is not JSON, or lacks a value.</exception>
    public static T? Read<T>(string path)
    {
        using var file = File.OpenRead(path);
        return JsonSerializer.Deserialize<T>(file, Strict);
    }

    /// <summary>After a kill or a power cut, the file has either the old value or the new.</summary>
    public static void Replace<T>(string path, T value)
    {
        var draft = $"{path}.draft";
        using (var file = File.Create(draft))
        {
            JsonSerializer.Serialize(file, value, Strict);
            file.Flush(flushToDisk: true);
        }

        File.Move(draft, path, overwrite: true);
    }
}
