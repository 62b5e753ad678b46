namespace Quasihole.Cli;

internal enum ExitCode
{
    AsExpected = 0,
    Unexpected = 1,
    BadInput = 2,
    Inconclusive = 3,
}
