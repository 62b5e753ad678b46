namespace Quasihole.Model;

/// <summary>The theory holds at one particle number. Shots at any other are left out only when the user asks.</summary>
internal static class ParticleSelection
{
    /// <summary>The particle number, and the shots that have it.</summary>
    /// <param name="name">The shots' source, for messages.</param>
    /// <param name="wanted">The number to select; if null, every shot must have the same.</param>
    public static (int Particles, ShotSet Shots) Apply(string name, ShotSet shots, int? wanted)
    {
        var histogram = shots.Histogram();
        var commonest = Array.IndexOf(histogram, histogram.Max());
        string Table() => string.Concat(histogram.Index().Where(bin => bin.Item > 0).Select(bin => $"\n{bin.Index,9}  {bin.Item,9:F0}").Prepend("\nparticles      shots"));
        var particles = wanted ?? commonest;
        if (histogram[particles] == 0)
        {
            throw new InputException($"{name}: no shot has {particles} particles.{Table()}\nCheck --particles and --occupied.");
        }

        if (wanted is null && histogram[particles] < shots.Total)
        {
            var odd = Enumerable.Range(0, shots.Rows).First(row => shots.Particles(row) != particles);
            throw new InputException(
                $"{name}: the shots differ in particle number. The first without {particles} is {(shots.HasCounts ? "pattern" : "shot")} {odd + 1}, counting from 1.{Table()}\n"
                + "Select one number with --particles N, or correct the readout with --loss and --false-count.");
        }

        return particles == 0 || particles == shots.Sites
            ? throw new InputException($"{name}: every site is {(particles == 0 ? "empty" : "occupied")} in every shot. N_p must be from 1 to N_s − 1 = {shots.Sites - 1}.")
            : (particles, histogram[particles] == shots.Total ? shots : shots.WithParticles(particles));
    }
}
