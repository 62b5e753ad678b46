using Quasihole.Model;

namespace Quasihole.Formats;

internal static class ShardSet
{
    private const int MaxListed = 30;

    /// <summary>The shards of one job, each exactly once, in order.</summary>
    /// <exception cref="InputException">Names every shard that is missing, repeated, cut off or from another job.</exception>
    public static IReadOnlyList<ShardFile> Read(IReadOnlyList<string> paths)
    {
        var (files, problems) = (new List<ShardFile>(), new List<string>());
        foreach (var path in paths)
        {
            try
            {
                files.Add(ShardFile.Read(path));
            }
            catch (InputException error)
            {
                problems.Add(error.Message);
            }
        }

        // The job is the one that most of the shards belong to.
        var job = files.GroupBy(file => (file.Kind, file.Job, file.Shard.Count)).MaxBy(group => group.DistinctBy(file => file.Shard).Count());
        if (job is null)
        {
            throw new InputException(problems.Count > 0 ? string.Join('\n', problems) : "There are no files to merge. Name the files that --shard K/N --out FILE wrote.");
        }

        var (model, count) = (job.First(), job.Key.Count);
        problems.AddRange(files.Where(file => (file.Kind, file.Job, file.Shard.Count) != job.Key).Select(file =>
            $"{file.Path}: shard {file.Shard} is from another job than {model.Path}: {Difference(file, model)}. Leave it out, or run it again with the same options."));
        var byIndex = job.ToLookup(file => file.Shard.Index);
        problems.AddRange(byIndex.Where(copies => copies.Count() > 1).Select(copies =>
            $"Shard {copies.Key}/{count} is repeated, in {string.Join(" and ", copies.Select(file => file.Path))}. Give it once."));

        var missing = Enumerable.Range(0, count).Where(index => !byIndex.Contains(index)).ToList();
        problems.AddRange(missing.Take(MaxListed).Select(index => $"Shard {index}/{count} is missing. Run --shard {index}/{count}, and add its file."));
        problems.AddRange(missing.Count > MaxListed ? [$"These shards are missing too: {string.Join(',', missing.Skip(MaxListed))}."] : []);
        return problems.Count == 0 ? [.. job.OrderBy(file => file.Shard.Index)] : throw new InputException(string.Join('\n', problems));
    }

    private static string Difference(ShardFile file, ShardFile model) =>
        file.Kind != model.Kind ? $"it is part of a {TextFile.Excerpt(file.Kind)} and not of a {TextFile.Excerpt(model.Kind)}"
        : file.Shard.Count != model.Shard.Count ? $"it is one of {file.Shard.Count} shards and not of {model.Shard.Count}"
        : "it was run with other options or by another release";
}
