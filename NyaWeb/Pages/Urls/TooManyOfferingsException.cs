namespace NyaWeb.Pages.Urls;

internal sealed class TooManyOfferingsException(AskedOfferings chosen)
    : BadHttpRequestException($"The {chosen.Offerings.Count} chosen offerings do not fit in an address.")
{
    public AskedOfferings Chosen => chosen;
}
