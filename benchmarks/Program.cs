using BenchmarkDotNet.Columns;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Diagnosers;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Blockfree.Benchmarks;
using Perfolizer.Horology;

// Without arguments this is the short set. Any arguments go to BenchmarkDotNet, such as --filter '*Direct*'.
if (!Inputs.HasData)
{
    Console.WriteLine("Skipped: the benchmarks on the reference models, which are not beside the checkout.");
}

Job brief = Job.Default.WithToolchain(InProcessEmitToolchain.Instance)
    .WithWarmupCount(3).WithIterationCount(5).WithIterationTime(TimeInterval.FromMilliseconds(150));
ManualConfig config = DefaultConfig.Instance.AddJob(brief)
    .AddDiagnoser(new MemoryDiagnoser(new MemoryDiagnoserConfig(displayGenColumns: false)))
    .HideColumns(Column.Error, Column.Median).WithSummaryStyle(DefaultConfig.Instance.SummaryStyle.WithMaxParameterColumnWidth(40));
Type[] sets =
[
    typeof(Direct), typeof(Paper), typeof(Steps), typeof(Checkers), typeof(Growth), typeof(Reading), typeof(Claims),
    typeof(Guessing), typeof(Stepping), typeof(Lines),
    .. Inputs.HasData ? [typeof(RealGrammars), typeof(Obligations), typeof(Supervisors)] : Type.EmptyTypes,
];
return BenchmarkSwitcher.FromTypes(sets).Run(args.Length == 0 ? ["--filter", "*"] : args, config)
    .Any(summary => summary.HasCriticalValidationErrors || summary.Reports.Any(report => !report.Success)) ? 1 : 0;
