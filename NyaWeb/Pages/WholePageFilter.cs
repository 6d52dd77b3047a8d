using Microsoft.AspNetCore.Mvc.Filters;
using Microsoft.AspNetCore.Mvc.RazorPages;

namespace NyaWeb.Pages;

/// <summary>Sends a page in one piece if it can. The framework sends 16 kB at a time, and wakes a thread for each.</summary>
internal sealed class WholePageFilter : IAsyncResultFilter
{
    /// <summary>Holds a page of a list, and is still too small for the large object heap.</summary>
    private const int BufferBytes = 80_000;

    public async Task OnResultExecutionAsync(ResultExecutingContext context, ResultExecutionDelegate next)
    {
        if (context.Result is not PageResult)
        {
            await next();
            return;
        }

        var response = context.HttpContext.Response;
        var body = response.Body;
        var buffer = new BufferedStream(body, BufferBytes);
        response.Body = buffer;
        try
        {
            if ((await next()).Exception is null)
            {
                await buffer.FlushAsync();
            }
        }
        finally
        {
            response.Body = body;
        }
    }
}
