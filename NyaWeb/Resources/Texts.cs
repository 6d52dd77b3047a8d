namespace NyaWeb.Resources;

/// <summary>Names the pages' texts for the localizer. The English text is the key, and <c>Texts.sv.resx</c> has the Swedish.</summary>
internal sealed class Texts;
