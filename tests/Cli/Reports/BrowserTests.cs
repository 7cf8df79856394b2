using System.Collections.Concurrent;
using Blockfree.Drawing;
using Blockfree.Tests.Drawings;
using PuppeteerSharp;

namespace Blockfree.Tests.Reports;

public class BrowserTests(Chromium chromium) : IClassFixture<Chromium>
{
    private const string White = "rgb(255, 255, 255)";
    private const string Black = "rgb(13, 17, 23)";

    private static readonly string Running = Pages.Enforced(Examples.Running);

    [SkippableFact]
    public async Task TheKeyboardStepsThroughAWitness()
    {
        await using IPage page = await chromium.OpenAsync(Running);
        const string IsAtNext = "document.activeElement.matches('[data-key=ArrowRight]')";
        for (int tabs = 0; tabs < 40 && !await page.EvaluateExpressionAsync<bool>(IsAtNext); tabs++)
        {
            await page.Keyboard.PressAsync("Tab");
        }

        (string Key, string[] Highlighted)[] script =
        [
            ("ArrowLeft", ["p0", "$"]),
            ("Enter", ["b : X∈{$,•} / X", "$", "p1", "$"]),
            ("ArrowRight", ["ε : $ / • $", "p3", "• $"]),
            ("End", ["ε : • / ε", "p1", "$"]),
            ("Space", ["ε : • / ε", "p1", "$"]),
            ("ArrowLeft", ["ε : $ / • $", "p3", "• $"]),
            ("Home", ["p0", "$"]),
        ];
        foreach ((string key, string[] highlighted) in script)
        {
            await page.Keyboard.PressAsync(key);
            Assert.Equal(highlighted, await TextsAsync(page, "#property-4 :is(svg .current text, tspan.current, .current .stack)"));
        }

        Assert.Equal(["p0"], await TextsAsync(page, "#property-5 .current text"));
    }

    [SkippableFact]
    public async Task AModelInATableIsSteppedThroughByItsRows()
    {
        await using IPage page = await chromium.OpenAsync(Pages.Checked(Samples.Row(70)));
        await page.ClickAsync(".player [data-key=End]");

        Assert.Equal(["q68", "a", "q69"], await TextsAsync(page, ".listing .current td"));
    }

    [SkippableFact]
    public async Task APageAsksForNothingButItselfAndRaisesNoError()
    {
        var seen = new ConcurrentQueue<string>();
        await using IPage page = await chromium.OpenAsync(Pages.Stepped(Examples.Running), tab =>
        {
            tab.Request += (_, e) => seen.Enqueue(e.Request.Url);
            tab.Console += (_, e) => seen.Enqueue(e.Message.Text);
            tab.PageError += (_, e) => seen.Enqueue(e.Message);
            return Task.CompletedTask;
        });

        Assert.Equal([page.Url], seen);
    }

    [SkippableTheory]
    [InlineData("</script><script>ran=1</script>")]
    [InlineData("\"><img src=x onerror=ran=1>")]
    [InlineData("</title></svg><svg onload=ran=1>")]
    public async Task ANameRunsNoScriptEvenWithoutThePolicy(string name)
    {
        Automaton automaton = new AutomatonBuilder(name).DeclareStates(name + 2).Edge(name, name, name + 1, ["$"], [name, "$"]).Build();
        await using IPage page = await chromium.OpenAsync(Pages.Checked(automaton, source: name), tab => tab.SetBypassCSPAsync(true));
        await page.ClickAsync(".player [data-key=End]");

        Assert.True(
            await page.EvaluateExpressionAsync<bool>("!window.ran && document.querySelectorAll('script, img, [onload]').length === 1"));
        Assert.Equal([name], await TextsAsync(page, ".command b"));
        Assert.Equal([Spelling.Quote(name + 1)], (await TextsAsync(page, ".state.current text"))[..1]);
    }

    [SkippableFact]
    public async Task ThePolicyStopsAScriptThatIsNotOurs()
    {
        string tampered = Running.Replace("<main>", "<main><script>ran=1</script>", StringComparison.Ordinal);
        await using IPage guarded = await chromium.OpenAsync(tampered);
        await using IPage unguarded = await chromium.OpenAsync(tampered, tab => tab.SetBypassCSPAsync(true));

        Assert.False(await guarded.EvaluateExpressionAsync<bool>("'ran' in window"));
        Assert.True(await unguarded.EvaluateExpressionAsync<bool>("'ran' in window"));
    }

    [SkippableFact]
    public async Task DarkScreensGetDarkPaperAndPrintGetsWhiteWithTheEndOfEachWitness()
    {
        await using IPage page = await chromium.OpenAsync(Running, tab => PreferAsync(tab, "light"));
        Assert.Equal(White, await StyleAsync(page, ".state .paper", "fill"));

        await PreferAsync(page, "dark");
        Assert.Equal((Black, Black), (await StyleAsync(page, "body", "background-color"), await StyleAsync(page, ".state .paper", "fill")));

        await page.Client.SendAsync(
            "Emulation.setEmulatedMedia",
            new { media = "print", features = new[] { new { name = "prefers-color-scheme", value = "dark" } } });
        await page.EvaluateExpressionAsync("dispatchEvent(new Event('beforeprint'))");
        Assert.Equal((White, "none"), (await StyleAsync(page, "body", "background-color"), await StyleAsync(page, ".controls", "display")));
        Assert.Equal("none", await StyleAsync(page, ".panel .scroll", "max-height"));
        Assert.Equal(["b : X∈{$,•} / X", "•", "p1"], await TextsAsync(page, "#property-5 :is(.current text, tspan.current)"));
    }

    [SkippableFact]
    public async Task ANarrowScreenNeverScrollsSideways()
    {
        foreach (string report in new[] { Running, Pages.Stepped(Examples.Running) })
        {
            await using IPage page = await chromium.OpenAsync(
                report, tab => tab.SetViewportAsync(new ViewPortOptions { Width = 360, Height = 700 }));
            Assert.InRange(await page.EvaluateExpressionAsync<int>("document.documentElement.scrollWidth"), 300, 360);
        }
    }

    [SkippableFact]
    public async Task ANarrowScreenShowsEveryStepsVerdictAndADrawingThatCanBeRead()
    {
        await using IPage page = await chromium.OpenAsync(
            Pages.Stepped(Examples.Running), tab => tab.SetViewportAsync(new ViewPortOptions { Width = 360, Height = 700 }));
        double[] rightEnds = await page.EvaluateExpressionAsync<double[]>(
            "[...document.querySelectorAll('.chain .badge')].map(badge => badge.getBoundingClientRect().right)");
        double[] scales = await page.EvaluateExpressionAsync<double[]>(
            "[...document.querySelectorAll('svg')].map(svg => svg.getBoundingClientRect().width / svg.width.baseVal.value)");

        Assert.InRange(rightEnds.Max(), 100, 360);
        Assert.InRange(scales.Min(), 0.55, 1);
    }

    [SkippableFact]
    public async Task AnEdgeThatSharesItsLineIsMarkedByItsSymbol()
    {
        await using IPage page = await chromium.OpenAsync(Running);
        double[] offsets = await page.EvaluateExpressionAsync<double[]>(
            "[...document.querySelectorAll('tspan.changed')]"
            + ".map(symbol => symbol.getBBox().x - symbol.closest('g').querySelector('rect.changed').getBBox().x)");

        Assert.Equal(["•", "•_1"], await TextsAsync(page, "tspan.changed"));
        Assert.Empty(await TextsAsync(page, ".label.changed"));
        Assert.All(offsets, offset => Assert.InRange(offset, 0, 2));
        Assert.NotEqual(await StyleAsync(page, "text", "fill"), await StyleAsync(page, "tspan.changed", "fill"));
    }

    [SkippableFact]
    public async Task AStandAloneImageHasItsOwnPaperAndItsTextsFitTheirBoxes()
    {
        await using IPage page = await chromium.OpenAsync(Samples.Tangle(1, 6, 20).ToSvg(), tab => PreferAsync(tab, "dark"), "svg");
        double[] slack = await page.EvaluateExpressionAsync<double[]>(
            "[...document.querySelectorAll('.label, .state')]"
            + ".map(g => g.querySelector('rect').getBBox().width - g.querySelector('text').getBBox().width)");

        Assert.Equal((Black, "rgb(230, 237, 243)"), (await StyleAsync(page, ".paper", "fill"), await StyleAsync(page, "text", "fill")));
        Assert.True(slack.Min() >= 0);
    }

    private static Task PreferAsync(IPage page, string scheme) =>
        page.EmulateMediaFeaturesAsync([new MediaFeatureValue { MediaFeature = MediaFeature.PrefersColorScheme, Value = scheme }]);

    private static Task<string[]> TextsAsync(IPage page, string selector) => page.EvaluateFunctionAsync<string[]>(
        "selector => [...document.querySelectorAll(selector)].map(element => element.textContent.replaceAll('\\n', ' '))", selector);

    private static Task<string> StyleAsync(IPage page, string selector, string property) => page.EvaluateFunctionAsync<string>(
        "(selector, property) => getComputedStyle(document.querySelector(selector)).getPropertyValue(property)", selector, property);
}
