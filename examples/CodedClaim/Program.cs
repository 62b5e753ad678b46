// dotnet run --project examples/CodedClaim
using Quasihole.Examples;
using Quasihole.Verification;

var result = Checker.SearchCoded(new MidpointIsNearer(), new() { Seed = 1, Cases = 200 });
Console.WriteLine($"{result.Verdict}: {result.Name}");
Console.WriteLine(result.Witness);
