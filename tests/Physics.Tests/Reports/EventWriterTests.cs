using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;

namespace JetRecoil.Tests;

public class EventWriterTests
{
    private static readonly EventRange Events = new(100, 3100);

    [Fact]
    public void The_bytes_do_not_depend_on_the_threads_and_unpack_to_the_plain_file()
    {
        EventSample sample = Sample("matching: nlo, variations: true");
        byte[] Written(Compression compression, int threads)
        {
            var bytes = new MemoryStream();
            new EventWriter(sample, new LesHouchesFormat(sample), compression, Events, bytes).Write(threads, default);
            return bytes.ToArray();
        }

        string plain = Encoding.ASCII.GetString(Written(Compression.None, 1));
        using var gzip = new StreamReader(
            new GZipStream(new MemoryStream(Written(Compression.Gzip, 3)), CompressionMode.Decompress)
        );
        using var zstd = new StreamReader(
            new ZstdSharp.DecompressionStream(new MemoryStream(Written(Compression.Zstd, 5)))
        );

        Assert.Equal(3000, System.Xml.Linq.XElement.Parse(plain).Elements("event").Count());
        Assert.Equal(plain, gzip.ReadToEnd());
        Assert.Equal(plain, zstd.ReadToEnd());
        Assert.Equal(Written(Compression.Zstd, 1), Written(Compression.Zstd, 4));
    }

    [Fact]
    public void A_failure_leaves_all_the_events_before_it_and_none_after()
    {
        EventSample sample = Sample("");
        var bytes = new MemoryStream();
        var writer = new EventWriter(sample, new HepMcFormat(sample), Compression.None, Events, bytes)
        {
            Watch = () =>
                number => _ = number is 1234 or 2000 ? throw new InvalidOperationException($"at {number}") : 0,
        };

        writer.Write(threads: 4, CancellationToken.None);

        string text = Encoding.ASCII.GetString(bytes.ToArray());
        Assert.Equal((1234, "at 1234"), (writer.Next, writer.Failure));
        Assert.Equal(
            Enumerable.Range(100, 1134),
            Regex.Matches(text, @"\nE (\d+) ").Select(match => int.Parse(match.Groups[1].Value))
        );
        Assert.EndsWith("END_EVENT_LISTING\n\n", text);
    }

    [Fact]
    public void A_full_output_ends_every_thread_with_its_error()
    {
        EventSample sample = Sample("");
        var small = new MemoryStream(new byte[1_000_000]);

        var writer = new EventWriter(sample, new HepMcFormat(sample), Compression.None, new(0, Bounds.Events), small);

        Assert.Throws<NotSupportedException>(() => writer.Write(threads: 4, CancellationToken.None));
    }

    /// <summary>At 9 GeV no bottom pair fits, and at 10 GeV one only just does.</summary>
    [Theory]
    [InlineData("energy: 91.2, cutoff: 0.6", true)]
    [InlineData("energy: 125, process: gg", true)]
    [InlineData("energy: 10, cutoff: 0.6", true)]
    [InlineData("energy: 9, cutoff: 0.6", false)]
    public void Masses_keep_the_momentum_and_directions_and_leave_no_pair_under_its_threshold(
        string fields,
        bool bottom
    )
    {
        EventSample sample = Sample(fields);
        (LabEvent massless, LabEvent massive) = (new(sample, hasMasses: false), new(sample, hasMasses: true));
        (int kept, int secondary) = (0, 0);

        for (int number = 0; number < 5000; number++)
        {
            massless.Generate(number);
            massive.Generate(number);
            Assert.Equal(sample.Energy, massive.Partons.Sum(parton => parton.Energy), 1e-10);
            Assert.Equal(
                0,
                massive.Partons.Aggregate(default(Vec3), (sum, parton) => sum + parton.Momentum).Norm,
                1e-9
            );
            Assert.Equal(0, massive.Partons.Sum(parton => parton.PdgId % Parton.GluonId));
            foreach ((LabParton before, LabParton after) in massless.Partons.Zip(massive.Partons))
            {
                Assert.Equal(1, before.Momentum.Unit().Dot(after.Momentum.Unit()), 1e-12);
                Assert.Equal(after.Energy, double.Hypot(after.Momentum.Norm, after.Mass), 1e-9);
                Assert.True(before.PdgId == after.PdgId || Math.Abs(before.PdgId) is 4 or 5);
            }

            if (massless.Partons.Skip(2).Where(parton => Math.Abs(parton.PdgId) == 5).ToArray() is [var b, var bBar])
            {
                bool isOpen = 2 * (b.Energy * bBar.Energy - b.Momentum.Dot(bBar.Momentum)) > 9.6 * 9.6;
                Assert.True(isOpen || massive.Partons.Skip(2).All(parton => parton.Mass < 4.8) || !sample.IsQuarkPair);
                secondary++;
            }

            kept += massive.Partons.Count(parton => parton.Mass == 4.8);
        }

        Assert.Equal(bottom, kept > 0);
        Assert.NotEqual(0, secondary);
    }

    [Theory]
    [InlineData("runs/z.lhe.gz", "runs/z.lhe.gz")]
    [InlineData("two words.lhe", PythiaSettings.StandInName)]
    [InlineData("a\nPartonLevel:FSR=on\n.lhe", PythiaSettings.StandInName)]
    public void Pythia_gets_a_files_name_only_if_it_would_read_it_as_one(string file, string named) =>
        Assert.Contains($"\nBeams:LHEF = {named}\n\n!", PythiaSettings.For(file));

    [Fact]
    public void A_Les_Houches_file_and_its_settings_guard_against_a_second_shower()
    {
        var format = new LesHouchesFormat(Sample(""));

        var comment = (System.Xml.Linq.XComment)System.Xml.Linq.XElement.Parse(format.Header + format.Footer).FirstNode!;

        Assert.All(["PartonLevel:FSR = off", "Beams:strictLHEFscale = on"], setting =>
        {
            Assert.Contains(setting, comment.Value);
            Assert.Contains($"\n{setting}\n", PythiaSettings.For("e.lhe"));
        });
    }

    private static EventSample Sample(string fields)
    {
        var plan = new RunPlan(SpecReader.Read($"{{kind: distributions, {fields}}}"));
        return new EventSample(plan.Spec, (ShowerPoint)plan.Points.Single());
    }
}
