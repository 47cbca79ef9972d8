using Microsoft.Extensions.Logging;

namespace JetRecoil.Gateway;

/// <summary>Turns every failure into RFC 9457 problem details.</summary>
internal sealed partial class ProblemMiddleware(RequestDelegate next, ILogger<ProblemMiddleware> log)
{
    public async Task InvokeAsync(HttpContext context)
    {
        try
        {
            await next(context);
        }
        catch (Exception error) when (!context.Response.HasStarted && !context.RequestAborted.IsCancellationRequested)
        {
            await ToProblem(error).ExecuteAsync(context);
        }
        catch (Exception error) when (!context.RequestAborted.IsCancellationRequested)
        {
            // To a proxy that speaks HTTP/1.0, a connection that is merely closed ends a whole answer.
            LogUnexpected(error);
            context.Abort();
        }
    }

    private IResult ToProblem(Exception error)
    {
        switch (error)
        {
            case SpecException bad:
                return Results.ValidationProblem(
                    bad.Problems.GroupBy(problem => problem.Field)
                        .ToDictionary(group => group.Key, group => group.Select(problem => problem.Message).ToArray()),
                    detail: bad.Message,
                    title: "The request is not valid.",
                    extensions: new Dictionary<string, object?>
                    {
                        ["field"] = bad.Problems[0].Field,
                        ["problems"] = bad.Problems,
                    }
                );
            case BadHttpRequestException bad:
                return Results.Problem(bad.Message, statusCode: bad.StatusCode);
            case ServiceException refused:
                return Results.Problem(refused.Message, statusCode: StatusOf(refused.Fault));
            case TimeoutException or OrleansException or OperationCanceledException or ObjectDisposedException:
                LogUnavailable(error.Brief());
                return Results.Problem(
                    "A part of the cluster did not answer. Try again in a few seconds.",
                    statusCode: StatusOf(Fault.Unavailable)
                );
            default:
                LogUnexpected(error);
                return Results.Problem("The gateway failed; its log has the cause.");
        }
    }

    private static int StatusOf(Fault fault) =>
        fault switch
        {
            Fault.Invalid => StatusCodes.Status400BadRequest,
            Fault.NotFound => StatusCodes.Status404NotFound,
            Fault.Conflict => StatusCodes.Status409Conflict,
            Fault.Full => StatusCodes.Status429TooManyRequests,
            Fault.Unavailable => StatusCodes.Status503ServiceUnavailable,
            _ => StatusCodes.Status500InternalServerError,
        };

    [LoggerMessage(LogLevel.Warning, "A request could not reach its grain: {Cause}")]
    private partial void LogUnavailable(string cause);

    [LoggerMessage(LogLevel.Error, "A request failed")]
    private partial void LogUnexpected(Exception error);
}
