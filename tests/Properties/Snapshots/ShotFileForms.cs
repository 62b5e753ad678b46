using System.Text;
using Quasihole.Formats;
using Quasihole.Model;

namespace Quasihole.Properties;

/// <summary>The same five shots of a 3 × 2 lattice, saved in every way that people save them.</summary>
public sealed class ShotFileForms : IDisposable
{
    private static readonly string[] Shots = ["110000", "001010", "110000", "100001", "010100"];

    private readonly string path = Path.GetTempFileName();

    [Theory]
    [InlineData("", "{0}", "", "0", "1")]
    [InlineData("", "{0} ", " ", "0.000000000000000000e+00", "1.000000000000000000e+00")]
    [InlineData("a,b,c,d,e,f\n", "{0},", ", ", "False", "True")]
    [InlineData("0,1,2,3,4,5\n", "{0}", ",", "0", "1")]
    [InlineData(",0,1,2,3,4,5\n", "{1},{0}", ",", "0.0", "1.0")]
    [InlineData("", "{1}\t{0}", "\t", "-1", "+1")]
    [InlineData("sep=;\nRun 7, Tuesday;;\n;;\nshot;site 1;site 2;site 3;site 4;site 5;site 6\n", "{1};{0}", ";", "0,0", "1,0")]
    [InlineData("\"n0\",\"n1\",\"n2\",\"n3\",\"n4\",\"n5\"\n", "\"{1}\",{0}", ",", "FALSE", "TRUE")]
    [InlineData("# taken at w0\n\n", "[{0}]\n", " ", "0.", "1.")]
    [InlineData("", "({0})", ", ", "0", "1")]
    [InlineData("time,bits\n", "2031-01-0{1}T10:00:00,\"{0}\"", "", "0", "1")]
    [InlineData("id,occupation\n", "{1},\"[{0}]\"", ", ", "0", "1")]
    [InlineData("n0,n1,n2,n3,n4,n5\n-,-,-,-,-,-\n", "{0}", ",", "0", "1")]
    [InlineData("# five shots from the first run\n", "{0}", " ", "0", "1")]
    [InlineData("5 shots\n", "{0}", "", "0", "1")]
    public void A_table_gives_its_rows(string heading, string row, string separator, string empty, string full)
    {
        var text = heading + string.Concat(Shots.Select((shot, k) => string.Format(null, row, string.Join(separator, shot.Select(c => c == '1' ? full : empty)), k) + "\n"));
        Rows(Read(text)).ShouldBe(Shots);
        Rows(Read([.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(text.ReplaceLineEndings("\r\n").TrimEnd())])).ShouldBe(Shots);
    }

    [Theory]
    [InlineData("{\"110000\": 2, \"001010\": 1, \"100001\": 1.0, \"010100\": 1, \"000011\": 0}")]
    [InlineData("\uFEFF{\"backend\": {\"1\": [2]}, \"shots\": 5, \"counts\": {\"110 000\": 2, \"001 010\": 1, \"100 001\": 1, \"010 100\": 1}, \"seed\": 3}")]
    [InlineData("{\"0x3\": 2, \"0x14\": 1, \"0x21\": 1, \"0xA\": 1}")]
    [InlineData("[\"110000\", \"001010\", \"110000\", \"100001\", \"010100\"]")]
    [InlineData("[[1,1,0,0,0,0], [0,0,1,0,1,0], [true,true,false,false,false,false], [1,0,0,0,0,1], [0,1,0,1,0,0]]")]
    [InlineData("bitstring,count\n110000,2\n001010,1\n100001,1\n010100,1\n")]
    [InlineData("110 000 2\n001 010 1\n100 001 1\n010 100 1\n")]
    [InlineData("110000: 2\n001010: 1\n100001: 1\n010100: 1\n")]
    [InlineData("  1 001010\n  1 010100\n  1 100001\n  2 110000\n")]
    [InlineData("1 1 0 0 0 0 2\n0 0 1 0 1 0 1\n1 0 0 0 0 1 1\n0 1 0 1 0 0 1\n")]
    [InlineData(",Counts,q5,q4,q3,q2,q1,q0\n7,2,0,0,0,0,1,1\n9,1,0,1,0,1,0,0\n3,1,1,0,0,0,0,1\n4,1,0,0,1,0,1,0\n")]
    [InlineData("# n0 n1 n2 n3 n4 n5 count\n1 1 0 0 0 0 1\n0 0 1 0 1 0 1\n1 1 0 0 0 0 1\n1 0 0 0 0 1 1\n0 1 0 1 0 0 1\n")]
    [InlineData("bitstring,count\n,-\n110000,2\n001010,1\n100001,1\n010100,1\n")]
    [InlineData("bitstring,count\nbits,shot\n110000,2\n001010,1\n100001,1\n010100,1\n")]
    [InlineData("// exported\n{\"110000\": \"2\", \"001010\": 1, \"100001\": 1, \"010100\": 1}")]
    public void Counts_and_lists_give_the_same_shots(string text) => Rows(Read(text)).ShouldBe(Shots, ignoreOrder: true);

    [Fact]
    public void Options_say_what_the_file_cannot()
    {
        var file = Read("1 1 -1 1 -1 -1\n", new(BitOrder.Right, Occupied: -1));
        Rows(file).ShouldBe(["110100"]);
        file.Assumptions.ShouldBe(["-1 is occupied and 1 is empty", "site 0 is rightmost"]);
        Rows(Read("{\"0x3\": 1}", new(BitOrder.Left))).ShouldBe(["000011"]);
        Read("My run\n1,1,0,0,0,0\n").Skipped.ShouldBe(["line 1, 'My run', as a title"]);
        Should.Throw<InputException>(() => Read("110000\n", new(Occupied: -1))).Message.ShouldContain("values are 0 and 1");
    }

    [Theory]
    [InlineData("", "no shots")]
    [InlineData("a,b,c\n", "line 1")]
    [InlineData("1 1 0 0 0\n", "line 1: this row has 5 values for sites, and the lattice has 6")]
    [InlineData("1 1 0 0 0 0 0\n0 1 0 0 0 0 1\n", "has 7 values")]
    [InlineData("1 1 0 0 0 0\n1 0 2 0 0 0\n", "line 2, column 3: 2 is not an occupation")]
    [InlineData("1 x 0 0 0 0\n1 1 0 0 0 0\n", "line 1, column 2: 'x'")]
    [InlineData("1,1,0,0,0,0\n1,,1,0,0,0\n", "line 2, column 2")]
    [InlineData("1,1,0,0,0,0\n#N/A,1,1,0,0,0\n", "line 2, column 1")]
    [InlineData("1 1 0 0 0 0\n1 1 nan 0 0 0\n", "NaN is not")]
    [InlineData("1 1 0 0 0 0\n1 1 -1 0 0 0\n", "-1 follows 0")]
    [InlineData("1 1 0 0 0 0\n1 0 1", "line 2: this row has 3 values, and the rows before it have 6. The file is cut off")]
    [InlineData("11x000\n110000\n", "line 1")]
    [InlineData("110000\n1010\n", "line 2: '1010' has 4 bits")]
    [InlineData("bits,count\n110000,0.4\n", "not a whole number")]
    [InlineData("bits;count\n110000;1.000\n", "thousands")]
    [InlineData("bits,signal\n110000,7\n001010,4\n", "column 2 ('signal') may count")]
    [InlineData("{\"110000\": 2, \"0010", "cut off")]
    [InlineData("{\"110000\": 2, \"00101\": 1}", "entry 2: '00101' has 5 bits")]
    [InlineData("{\"110000\": 2, \"x01010\": 1}", "'x01010'")]
    [InlineData("{\"110000\": -2}", "not a whole number")]
    [InlineData("{\"0x40\": 2}", "beyond")]
    [InlineData("[{\"110000\": 2}, {\"110000\": 2}]", "second set")]
    [InlineData("bitstring,count\n110000,\n001010,\n", "line 2: this row has 1 value, and the header names 2")]
    [InlineData("shot,n0,n1,n2,n3,n4,n5\n0,1,1,0,0,0,\n", "line 2: this row has 6 values, and the header names 7")]
    [InlineData("1 1 0 0 0 0\n1 1 0 0.0 0\n", "line 2: this row has 5 values")]
    [InlineData("1 1 0 0 0 0\n1 1 0 0 0 /\n", "line 2, column 6")]
    public void Damage_is_refused_with_its_place(string text, string message) => Should.Throw<InputException>(() => Read(text)).Message.ShouldContain(message);

    [Theory]
    [InlineData("|i1", "(5, 6)", false, -1)]
    [InlineData("|b1", "(5, 2, 3)", false, 0)]
    [InlineData("|u1", "(5, 2, 3)", true, 0)]
    [InlineData("<f8", "(1, 5, 6)", false, -1)]
    [InlineData(">f4", "(5, 6)", true, 0)]
    [InlineData("<f2", "(5, 1, 6)", false, 0)]
    [InlineData(">i8", "(1, 5, 2, 3)", false, -1)]
    public void An_array_gives_its_rows(string type, string shape, bool fortran, int empty)
    {
        int[] pixels = fortran && shape == "(5, 2, 3)" ? [0, 3, 1, 4, 2, 5] : [0, 1, 2, 3, 4, 5];
        var values = fortran ? pixels.SelectMany(site => Shots.Select(shot => shot[site])) : Shots.SelectMany(shot => shot);
        Rows(Read(Npy(type, shape, fortran, values.Select(c => c == '1' ? 1 : empty)))).ShouldBe(Shots);
    }

    [Theory]
    [InlineData("|i1", "(2, 6)", 11, "cut off after 11 values")]
    [InlineData("|i1", "(2, 6)", 13, "more data follow")]
    [InlineData("|i1", "(4, 6)", 24, "shot 3 (element [3, 2]): 2 is not an occupation")]
    [InlineData("|i1", "(6, 2)", 12, "along the last axis")]
    [InlineData("|i1", "(2, 3, 2)", 12, "Transpose")]
    [InlineData("|i1", "(99999999999999, 6)", 12, "cut off")]
    [InlineData("|i1", "(0, 6)", 0, "no shots")]
    [InlineData("|O1", "(2, 6)", 12, "type is")]
    public void A_bad_array_is_refused(string type, string shape, int values, string message) =>
        Should.Throw<InputException>(() => Read(Npy(type, shape, false, Enumerable.Range(0, values).Select(k => k == 20 ? 2 : k % 2)))).Message.ShouldContain(message);

    [Fact]
    public void An_image_of_a_carpet_has_a_pixel_that_is_no_site() =>
        Rows(Read(Npy("|i1", "(1, 3, 3)", false, [1, 0, 0, 0, 0, 1, 0, 1, 0]), lattice: Lattice.Carpet(1))).ShouldBe(["10001010"]);

    [Theory]
    [InlineData(".txt", 2)]
    [InlineData(".csv", 2)]
    [InlineData(".csv", 70)]
    [InlineData(".npy", 150)]
    public void What_is_written_is_read_back(string extension, int sites)
    {
        var shots = ShotSet.From(sites, [.. Enumerable.Range(0, 2000).Select(k => Enumerable.Range(0, sites).Where(j => (j + k + (j * k / 7)) % 2 == 0).ToArray())]);
        Should.Throw<InputException>(() => ShotWriter.For($"shots{extension}.gz")).Message.ShouldContain(".txt, .csv or .npy");
        using var saved = new MemoryStream();
        ShotWriter.For("shots" + extension)(shots, saved);
        Rows(Read(saved.ToArray(), lattice: Lattice.Chain(sites))).ShouldBe(Rows(new(shots, [], [])));
    }

    [Fact]
    public void Any_damage_gives_shots_or_a_message()
    {
        var random = new Algebra.SeededRandom(Suite.Seed);
        byte[][] samples = [[.. ",a,b,c,d,e,f,count\n0,1,1,0,0,0,0,2\n1,0,1,1,0,0,0,1\n"u8], [.. "{\"counts\": {\"0x3\": 2, \"011 000\": 1e1}}"u8], [.. "[[1,1,0,0,0,0]]"u8], [.. "110 000 2\n"u8], Npy("<f4", "(1, 2, 3)", true, [1, 1, 0, 0, 0, 0])];
        for (var trial = 0; trial < Suite.Cases(600); trial++)
        {
            var bytes = random.Pick(samples).ToList();
            for (var edits = random.Between(1, 3); edits > 0; edits--)
            {
                var at = random.Below(bytes.Count);
                bytes.RemoveRange(at, Math.Min(random.Below(4), bytes.Count - at - 1));
                bytes.Insert(at, random.Chance(0.5) ? random.Pick(bytes) : (byte)random.Below(256));
            }

            (Record.Exception(() => Read([.. bytes])) is null or InputException).ShouldBeTrue(Convert.ToHexString([.. bytes]));
        }
    }

    public void Dispose() => File.Delete(path);

    private static string[] Rows(ShotFile file) => [.. Enumerable.Range(0, file.Shots.Rows).SelectMany(row =>
        Enumerable.Repeat(string.Concat(Enumerable.Range(0, file.Shots.Sites).Select(site => file.Shots.IsOccupied(row, site) ? '1' : '0')), (int)file.Shots.Count(row)))];

    private static byte[] Npy(string type, string shape, bool fortran, IEnumerable<int> values)
    {
        var header = Encoding.ASCII.GetBytes($"{{'descr': '{type}', 'fortran_order': {fortran}, 'shape': {shape}, }}\n");
        byte[] Bytes(int x) => type[1..] switch
        {
            "f8" => BitConverter.GetBytes((double)x),
            "f4" => BitConverter.GetBytes((float)x),
            "f2" => BitConverter.GetBytes((Half)x),
            "i8" => BitConverter.GetBytes((long)x),
            _ => [(byte)x],
        };
        return [0x93, .. "NUMPY"u8, 1, 0, (byte)header.Length, 0, .. header, .. values.SelectMany(x => type[0] == '>' ? Enumerable.Reverse(Bytes(x)) : Bytes(x))];
    }

    private ShotFile Read(string text, ShotConventions? conventions = null) => Read(Encoding.UTF8.GetBytes(text), conventions);

    private ShotFile Read(byte[] bytes, ShotConventions? conventions = null, Lattice? lattice = null)
    {
        File.WriteAllBytes(path, bytes);
        return ShotFile.Read(path, lattice ?? Lattice.Square(3, 2), conventions ?? new());
    }
}
