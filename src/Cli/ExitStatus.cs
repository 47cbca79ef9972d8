using System.CommandLine.Invocation;
using System.Text.RegularExpressions;

namespace JetRecoil.Cli;

/// <summary>The user asked for something that cannot be done. Nothing was started.</summary>
internal class BadInputException(string message) : Exception(message);

/// <summary>Runs a command, and turns what goes wrong into one message and an exit status.</summary>
internal static partial class ExitStatus
{
    public const int Done = 0,
        Failed = 1,
        BadInput = 2;

    public static async Task<int> OfAsync(ParseResult parsed)
    {
        if (parsed.Action is ParseErrorAction)
        {
            return Report(
                BadInput,
                $"{string.Join('\n', parsed.Errors.Select(error => error.Message))}\nSee 'jetrecoil --help'."
            );
        }

        try
        {
            // The host handles SIGINT and SIGTERM itself, to hand work back.
            return await parsed.InvokeAsync(
                new InvocationConfiguration { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null }
            );
        }
        catch (SpecException error)
        {
            return Report(
                BadInput,
                $"The spec is not valid.\n{string.Join('\n', error.Problems.Select(problem => $"  {problem}"))}"
            );
        }
        catch (Exception error)
            when (error
                    is BadInputException
                        or ServiceException { Fault: Fault.NotFound or Fault.Conflict or Fault.Invalid }
            )
        {
            return Report(BadInput, error.Message);
        }
        catch (Exception error)
            when (error
                    is ServiceException
                        or PluginException
                        or IOException
                        or UnauthorizedAccessException
                        or TimeoutException
                        or OrleansException
            )
        {
            return Report(Failed, error.Message);
        }
        catch (Exception error) when (error.GetBaseException() is OutOfMemoryException)
        {
            return Report(Failed, $"Out of memory. {AddressSpace.Advice}");
        }
        catch (Exception error)
        {
            return Report(Failed, $"An unexpected error: {error}");
        }
    }

    public static int Report(int status, string message)
    {
        Console.Error.WriteLine($"jetrecoil: {Password().Replace(message, "***")}");
        return status;
    }

    /// <summary>A parse error quotes the argument that it could not place, which may be a connection string.</summary>
    [GeneratedRegex(@"(?<=password=)[^,\s]+|(?<=://)[^/\s]+(?=@)", RegexOptions.IgnoreCase)]
    private static partial Regex Password();
}
