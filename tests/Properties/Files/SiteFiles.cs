using System.Text;
using Quasihole.Algebra;
using Quasihole.Formats;
using Quasihole.Model;

namespace Quasihole.Properties;

public sealed class SiteFiles : IDisposable
{
    private static readonly Exact[] Sites = [new(new(1, 10), 0), new(new(-3, 2), 2), new(7, new(1, 4))];

    private readonly string path = Path.GetTempFileName();

    [Theory]
    [InlineData("0.1,0\n-1.5,2\n7,0.25")]
    [InlineData("x,y\r\n0.1,0\r\n-1.5,2\r\n7,0.25\r\n\r\n,\r\n")]
    [InlineData("Tweezer array, 3 sites\r\rx (µm);y (µm)\r0,1;0\r-1,5;2\r7;0,25\r")]
    [InlineData("# y x\n0 0.1\n2   -1.5 # the second\n\n 2.5e-1 7\n")]
    [InlineData("1\t0,1\t0\n2\t−1,5\t2\n3\t7\t0,25\n")]
    [InlineData("0,1 0\n-1,5 2\n7 0,25\n")]
    [InlineData(",x,y\n0,0.1,0\n1,-1.5,2\n2,7,0.25\n")]
    [InlineData(",0,1\n0,0.1,0\n1,-1.5,2\n2,7,0.25\n")]
    [InlineData("\"x\" \"y\"\n\"1\" 0.1 0\n\"2\" -1.5 2\n\"3\" 7 0.25\n")]
    [InlineData("sep=;\nid;Y_pos;X_pos;depth;note\n9;0;0,1;5;\n4;2;-1,5;6;dim\n1;0,25;7;5\n")]
    [InlineData("\"0,1\",\"0\"\n\"-1,5\",\"2\"\n\"7\",\"0,25\"\n")]
    [InlineData("3\nA 1.0D-01 0 5\nB -1.5 2 5\nC 7 .25 5\n")]
    [InlineData("[[0.1, 0],\n [-1.5, 2],\n [7, 1/4]]\n")]
    [InlineData("0.1,\t0\n-1.5,\t2\n7,\t0.25\n")]
    [InlineData(" (1e-1+0j)\n (-1.5+2j)\n (7+0.25j)\n")]
    [InlineData("x,y\n[µm],[µm]\n0.1,0\n-1.5,2\n7,0.25\n")]
    [InlineData("Run 12 2026\nx y\n0.1 0\n-1.5 2\n7 0.25\n")]
    [InlineData("```\n[(0.1,0),\n(-1.5,2),\n(7,0.25)]\n```\n")]
    public void A_file_is_read_as_people_save_it(string text) => Read(Encoding.UTF8.GetBytes(text)).Sites.ShouldBe(Sites);

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-16BE", false)]
    [InlineData("utf-32", true)]
    [InlineData("latin1", false)]
    public void The_encoding_does_not_matter(string name, bool withMark)
    {
        var encoding = Encoding.GetEncoding(name);
        Read([.. withMark ? encoding.GetPreamble() : [], .. encoding.GetBytes("Größe in µm\r\n0.1\u00A00\r\n-1.5 2\r\n7 0.25")]).Sites.ShouldBe(Sites);
    }

    [Theory]
    [InlineData("x,y\n0,0\n1.5,0\n\n1.50,0\n", "line 5: this site repeats line 3 (1.5, 0)")]
    [InlineData("0,0\n1,NaN\n2,0\n", "line 2: y is 'NaN'")]
    [InlineData("nan,nan\n1,0\n2,0\n", "line 1: x is 'nan'")]
    [InlineData("O.5,1\n1,0\n2,0\n", "line 1: x is 'O.5'")]
    [InlineData("x,y\n0,\n1,0\n2,0\n", "line 2")]
    [InlineData("x,y\n,\t1\n1,0\n2,0\n", "line 2")]
    [InlineData("x,y\nfoo,bar\n1,0\n2,0\n", "line 2")]
    [InlineData("0,0\n#N/A,1\n2,0\n", "line 2")]
    [InlineData("0,0\n1\n2,0\n", "line 2")]
    [InlineData("0,0\n1,0\n2,0,7\n", "line 3")]
    [InlineData("0,5,1,5\n1,5,2,7\n", "which are x and y")]
    [InlineData("x,y,z\n0,0,0\n1,0,1\n", "z column varies")]
    [InlineData("1,234;0.5\n2;0\n", "decimal comma")]
    [InlineData("500\t300\n1,501\t300\n", "line 2: '1,501 300' has a ',' that may mark decimals or thousands")]
    [InlineData("500;300\n1.501;300\n", "line 2: '1.501;300' has a '.' that may mark")]
    [InlineData("0,0\n(1.5),2\n", "line 2: x is '(1.5)'")]
    [InlineData("(1.5),(2)\n0,0\n1,0\n", "line 1: x is '(1.5)'")]
    [InlineData("0;0\n2;(1,5)\n", "line 2: y is '(1,5)'")]
    [InlineData("0 (0,0)\n1 (1,0)\n2 (1,1)\n", "no row holds a site")]
    [InlineData("site\tx\ty\n1\t500\t\n2\t501\t\n", "line 1: this header puts x in the second column")]
    [InlineData("site,x\n1,500\n2,501\n", "no y")]
    [InlineData("0,0\n1e400,0\n", "line 2")]
    [InlineData("x,y\n", "no row holds a site")]
    [InlineData("1,1\n", "this file has 1")]
    [InlineData("0,0\n1,0\n\0\0\0", "zero byte")]
    [InlineData("PK\u0003\u0004", "spreadsheet")]
    public void A_bad_file_is_refused_with_its_place(string text, string message) =>
        Should.Throw<InputException>(() => Read(Encoding.UTF8.GetBytes(text))).Message.ShouldContain(message);

    [Theory]
    [InlineData("0;0\n1,732;1\n")]
    [InlineData("0\t0\n1.732\t1\n")]
    [InlineData("0,000\t0,000\n1,732\t1,000\n")]
    public void Three_decimals_are_not_thousands_where_the_file_shows_its_mark(string text) =>
        Read(Encoding.UTF8.GetBytes(text)).Sites.ShouldBe([0, new(new(1732, 1000), 1)]);

    [Fact]
    public void Lines_are_whole_wherever_a_chunk_ends()
    {
        var random = new SeededRandom(Suite.Seed);
        var lines = Enumerable.Range(0, 60_000).Select(k => new string('é', k == 9 ? 200_000 : random.Between(1, 3))).ToList();
        File.WriteAllText(path, string.Concat(lines.Select(line => line + random.Pick(["\n", "\r\n", "\r"]))));

        (TextFile.ReadAll(path, 1 << 20) == string.Concat(lines.Select(line => line + "\n"))).ShouldBeTrue();
    }

    [Theory]
    [InlineData("0.35-0.2i", "7/20-i/5")]
    [InlineData("-3+0.5j", "-3+i/2")]
    [InlineData("-i", "-i")]
    [InlineData("7e-2+8E+1I", "7/100+80*i")]
    [InlineData(" ( 2 i + 1 ) ", "1+2*i")]
    [InlineData("1+-2j", "1-2*i")]
    [InlineData("1/2−3*i/4", "1/2-3*i/4")]
    [InlineData("-.5+i*2", "-1/2+2*i")]
    [InlineData("", null)]
    [InlineData("1+2", null)]
    [InlineData("i+i", null)]
    [InlineData("1,5", null)]
    [InlineData("1 2i", null)]
    [InlineData("--1", null)]
    [InlineData("2i3", null)]
    [InlineData("inf", null)]
    [InlineData("nan", null)]
    public void A_point_is_read_as_people_type_it(string text, string? expected) =>
        (NumberText.TryParsePoint(text, out var point) ? point.ToString() : null).ShouldBe(expected);

    public void Dispose() => File.Delete(path);

    private Lattice Read(byte[] bytes)
    {
        File.WriteAllBytes(path, bytes);
        return SiteFile.Read(path);
    }
}
