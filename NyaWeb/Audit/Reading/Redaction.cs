using System.Text.Json.Nodes;
using NyaWeb.Audit.Events;

namespace NyaWeb.Audit.Reading;

/// <summary>An answer about an applicant may be handed to them, so it must name no other.</summary>
internal static class Redaction
{
    /// <summary>Keeps only the properties that the event's type declares, and does not mark with <see cref="NamesOthersAttribute"/>.</summary>
    /// <param name="type">Null if it is not known. Then nothing is kept.</param>
    public static JsonObject WithoutOthers(JsonObject subject, Type? type)
    {
        JsonObject kept = [];
        foreach (var (name, value) in subject)
        {
            if (type?.GetProperty(name) is { } property && !Attribute.IsDefined(property, typeof(NamesOthersAttribute)))
            {
                kept[name] = value is JsonObject nested
                    ? WithoutOthers(nested, property.PropertyType)
                    : value?.DeepClone();
            }
        }

        return kept;
    }
}
