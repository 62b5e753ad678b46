namespace Quasihole.Model;

/// <summary>Input that cannot be used. The message says what is wrong, where, and what to do; the tool prints it and exits with 2.</summary>
public sealed class InputException(string message, Exception? innerException = null) : Exception(message, innerException);
