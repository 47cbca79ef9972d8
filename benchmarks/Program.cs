using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using JetRecoil.Benchmarks;

await (
    args switch
    {
        ["micro", .. var options] => Task.Run(() =>
            BenchmarkSwitcher
                .FromAssembly(typeof(ShowerBenchmarks).Assembly)
                .Run(options is [] ? ["--filter", "*"] : options, InProcess())
        ),
        ["precision", .. var goal and ([] or [_])] => Task.Run(() =>
            PrecisionCost.Scan(goal is [var given] ? given : "0.003")
        ),
        ["limit", "drell-yan", var goal] => Task.Run(() => PrecisionCost.DrellYan(goal)),
        ["limit", var what, var goal] => Task.Run(() => PrecisionCost.Limit(what, goal)),
        ["factors"] => Task.Run(FactorCost.Run),
        ["card", .. var fields] => Task.Run(() => PrecisionCost.Card(string.Join(", ", fields))),
        ["separated", .. var fields] => Task.Run(() => PrecisionCost.Separated(string.Join(", ", fields))),
        ["alarms", var first, var last] => Task.Run(() => FalseAlarms.OfCards(int.Parse(first), int.Parse(last))),
        ["spin-alarms", var first, var last] => Task.Run(() => FalseAlarms.OfSpin(int.Parse(first), int.Parse(last))),
        ["power", var first, var last] => Task.Run(() => FalseAlarms.OfWrong(int.Parse(first), int.Parse(last))),
        ["showers"] => Task.Run(FamilyCost.Run),
        ["collider", var script] => Task.Run(() => ColliderCost.Run(script)),
        ["grid", var file] => Task.Run(() => GridValues.Run(file)),
        ["spin"] => Task.Run(SpinCost.Run),
        ["samplers"] => Task.Run(SamplerCost.Run),
        ["startup", _, ..] => Task.Run(() => StartUp.Run(args[1..])),
        ["overhead"] => ServiceOverhead.RunAsync(),
        ["cores", var cores, var perNode, .. var flags] => OutboundLoad.RunAsync(
            int.Parse(cores),
            int.Parse(perNode),
            flags
        ),
        ["exports"] => ExportMemory.RunAsync(),
        ["history"] => StoredRuns.RunAsync(),
        ["latency", var server] => StatusLatency.RunAsync(server),
        _ => Console.Error.WriteLineAsync(
            """
            micro [OPTIONS]     BenchmarkDotNet: time per event and its growth with multiplicity, and exp and log
            precision [ERROR]   CPU time of the paper's quark-pair scan for this error on every δ(0); 0.003 by default
            limit WHAT ERROR    the same at the limit, for "shapes", one observable, or the shapes of "drell-yan"
            factors             F from ideal emissions: its error, its time, and its distance from any closed form
            card [FIELDS]       the same for a report card, with further fields of its spec such as "process: gg"
            separated [FIELDS]  the same for the test of separated emissions alone
            alarms FIRST LAST   the verdicts of right showers' cards over these seeds, at one look and by the rule
            spin-alarms F L     the same for the multiplicity and the tests of spin alone, at a coarse precision
            power F L           the same for the multiplicity of a wrong shower
            showers             each built-in shower's time per event at 91.2 GeV
            collider SCRIPT     the time of a Z boson at the LHC, in turns with Pythia, which that script runs
            grid FILE           an lhagrid1 file's x f for each line "PDG-ID X Q" of standard input
            spin                what spin correlations cost in large events and at the limit
            samplers            weighting the first emission against candidates, in time for a given error
            startup PROGRAM...  the whole time of a limit of 1,000 events, by each of these jetrecoil programs
            overhead            the service against a bare loop over the same chunks, and two workers against one
            cores N M FLAGS     how busy a gateway keeps N simulated outbound cores, M to a node; FLAGS go to serve
            exports             a gateway's memory while it exports 19,000 bins, and ten times as many
            history             a gateway's memory, list and restart with 200 and with 2,000 finished runs
            latency URL         status latency of a running gateway while its cores compute
            """
        ),
    }
);

// A generated project would rebuild the whole service for each case.
static IConfig InProcess() =>
    DefaultConfig.Instance.AddJob(
        Job.Default.WithToolchain(InProcessEmitToolchain.Instance).WithWarmupCount(3).WithIterationCount(8)
    );
