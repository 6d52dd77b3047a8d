namespace NyaWeb.Pages.Urls;

internal sealed class TooManyOfferingsException(Selection chosen)
    : BadHttpRequestException($"The {chosen.Offerings.Count} chosen offerings do not fit in an address.")
{
    public Selection Chosen => chosen;
}
