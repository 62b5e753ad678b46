using System.Text.Json;
using Quasihole.Formats;
using Quasihole.Model;
using Quasihole.Verification;

namespace Quasihole.Cli;

/// <summary>One part of a search, saved for <c>merge</c>. Its payload is what <c>search --json</c> prints, with the cases that the job asked for.</summary>
internal static class SearchShard
{
    public const string Kind = "search";

    /// <summary>The shards share out the cases, and each has the whole time.</summary>
    public static SearchOptions Part(SearchOptions job, Shard shard) => job with
    {
        Shard = shard,
        Cases = job.Cases is { } cases ? Math.Max(1, (cases + shard.Count - 1 - shard.Index) / shard.Count) : null,
    };

    public static void Write(string path, Shard shard, Claim claim, SearchOptions job, ClaimResult result)
    {
        var space = job.Space;
        object?[] identity =
        [
            claim.Formula, .. claim.Definitions, .. claim.Substitutions, .. space.Pinned.OrderBy(pin => pin.Key, StringComparer.Ordinal), job.Seed, job.Cases, job.Time,
            space.MaxSites, space.MaxP, space.MaxConfigurations, space.Particles, space.P, space.Q, space.Eta, string.Join(' ', space.Lattice?.SiteTexts ?? []),
        ];
        ShardFile.Write(path, Kind, string.Join('\n', identity.Select(part => $"{part}")), shard, json =>
        {
            json.WriteNumber("requested", job.Cases ?? Checker.UsualCases);
            ResultJson.WriteFields(json, result);
        });
    }

    /// <summary>Adds up the coverage, and keeps the simplest witness. Every witness is confirmed again.</summary>
    public static ClaimResult Merge(IReadOnlyList<ShardFile> shards)
    {
        var parts = shards.Select(file => file.ReadPayload(json => Read(json, file.Path))).ToList();
        var coverage = parts.Select(part => part.Result.Coverage).Aggregate((a, b) => a.Plus(b));
        var refuting = parts.Select(part => part.Result).Where(result => result.Witness is not null).ToList();
        var failures = refuting.SelectMany(result => new[] { result.Witness, result.Extreme }).OfType<Witness>().ToList();
        var (first, requested) = parts[0];
        var verdict = refuting.Count > 0 ? Verdict.Refuted : Checker.Unrefuted(coverage, requested);
        return new(first.Name, first.Formula, ClaimKind.Own, verdict, coverage)
        {
            Witness = failures.MinBy(witness => CaseShrinker.Complexity(witness.Case)),
            Extreme = (refuting.Count > 0 ? failures : parts.Select(part => part.Result.Extreme).OfType<Witness>()).MinBy(witness => witness.Margin),
            Observations =
            [
                .. from kind in CaseClass.All
                   let seen = refuting.SelectMany(result => result.Observations).Where(o => o.Class == kind.Name).ToList()
                   where seen.Count > 0 && seen.Count == refuting.Count && !failures.Exists(witness => kind.Contains(witness.Case))
                   select new Observation(kind.Name, seen.Sum(o => o.Cases)),
            ],
            Note = verdict == Verdict.Inconclusive ? first.Note : null,
        };
    }

    private static (ClaimResult Result, long Requested) Read(JsonElement json, string path)
    {
        Witness? Replayed(string field, bool refutes) => !json.TryGetProperty(field, out var stored) ? null
            : Witness.Replay(stored.GetRawText(), path) is var witness && witness.Refutes == refutes ? witness
            : throw new InputException($"{path}: its '{field}' case is no longer decided as it was. Run the shard again with this release.");
        string Text(string field) => json.GetProperty(field).GetString() ?? "";
        var witness = Replayed("witness", refutes: true);
        var result = new ClaimResult(Text("name"), Text("formula"), ClaimKind.Own, witness is null ? Verdict.Holds : Verdict.Refuted, ResultJson.ReadCoverage(json))
        {
            Witness = witness,
            Extreme = Replayed("worst", refutes: true) ?? Replayed("tightest", refutes: false),
            Observations = witness is null ? [] : [.. json.GetProperty("held_for").EnumerateArray().Select(o => new Observation($"{o.GetProperty("class")}", o.GetProperty("cases").GetInt64()))],
            Note = json.TryGetProperty("note", out _) ? Text("note") : null,
        };
        return (result, json.GetProperty("requested").GetInt64());
    }
}
