using Quasihole.Studies;

var studies = typeof(Study).Assembly.GetTypes()
    .Where(type => type.IsSubclassOf(typeof(Study)) && !type.IsAbstract)
    .Select(Activator.CreateInstance)
    .OfType<Study>()
    .OrderBy(study => study.Name, StringComparer.Ordinal)
    .ToList();

if (args.Length > 0 && studies.Find(study => study.Name == args[0]) is { } chosen)
{
    return chosen.Run(args[1..]) ? 0 : 1;
}

Console.Error.WriteLine("Usage: dotnet run -c Release --project bench/Studies -- STUDY [ARGUMENTS]");
studies.ForEach(study => Console.Error.WriteLine($"  {study.Name,-20} {study.Summary}"));
return 2;
