namespace NyaWeb.Pages.Urls;

internal sealed class TooManyOfferingsException()
    : BadHttpRequestException($"More than {Selection.MaxOfferings} offerings are chosen.");
