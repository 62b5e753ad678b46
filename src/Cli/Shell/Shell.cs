using System.CommandLine;
using System.Text;
using Quasihole.Model;

namespace Quasihole.Cli;

/// <summary>Runs a command line, and turns bad input into one message and exit code 2.</summary>
internal static class Shell
{
    public static int Run(string[] args, RootCommand root)
    {
        Console.OutputEncoding = new UTF8Encoding(false);
        var parsed = root.Parse(args.Length == 0 ? ["--help"] : args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Errors.Count > 0)
        {
            var name = parsed.CommandResult.Command == root ? "" : parsed.CommandResult.Command.Name + " ";
            return Refuse($"{string.Join('\n', parsed.Errors.Select(e => e.Message).Distinct())}\nSee 'quasihole {name}--help'.");
        }

        try
        {
            return parsed.Invoke(new InvocationConfiguration { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null });
        }
        catch (Exception error) when (BadInput(error) is { } cause)
        {
            return Refuse(cause.Message);
        }
    }

    private static Exception? BadInput(Exception error) => error switch
    {
        InputException or IOException or UnauthorizedAccessException => error,
        AggregateException { InnerException: { } inner } => BadInput(inner),
        _ => null,
    };

    private static int Refuse(string message)
    {
        Console.Error.WriteLine(message);
        return (int)ExitCode.BadInput;
    }
}
