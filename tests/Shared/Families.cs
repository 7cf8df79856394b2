namespace Blockfree.Tests;

/// <summary>Automata that grow with a parameter, each hard in its own way. The benchmarks use them too.</summary>
internal static class Families
{
    /// <summary>Nests n calls, with a trap at each depth: many states and symbols, and tiny sets.</summary>
    public static Automaton Chain(int n)
    {
        AutomatonBuilder builder = new AutomatonBuilder("c0").Marking("r0");
        for (int i = 0; i < n; i++)
        {
            string below = i == 0 ? "$" : $"s{i - 1}";
            builder.Edge($"c{i}", "call", $"c{i + 1}", [below], [$"s{i}", below])
                .Edge($"c{i}", "fail", "trap", [below], [below])
                .Edge($"r{i + 1}", "return", $"r{i}", [$"s{i}"], []);
        }

        return builder.Edge($"c{n}", "turn", $"r{n}", [$"s{n - 1}"], [$"s{n - 1}"]).Build();
    }

    /// <summary>Marks aᵏ b cᵏ where n divides k, but finds that out only at the bottom of the stack.</summary>
    public static Automaton Counter(int n)
    {
        AutomatonBuilder builder = new AutomatonBuilder("up").Marking("done")
            .Edge("up", "a", "up", ["$"], ["x", "$"]).Edge("up", "a", "up", ["x"], ["x", "x"])
            .Edge("up", "b", "d0", ["$"], ["$"]).Edge("up", "b", "d0", ["x"], ["x"]);
        for (int i = 0; i < n; i++)
        {
            builder.Edge($"d{i}", "c", $"d{(i + 1) % n}", ["x"], []);
        }

        return builder.Edge("d0", null, "done", ["$"], ["$"]).Build();
    }

    /// <summary>After each <c>go</c> it takes 2ⁿ⁺¹ silent steps, and passes through its only marking state on the way.</summary>
    public static Automaton Doubling(int n)
    {
        AutomatonBuilder builder = new AutomatonBuilder("rest").Marking("busy")
            .Edge("rest", "go", "busy", [], [$"x{n}"]).Edge("busy", null, "busy", ["x0"], []).Edge("busy", null, "rest", ["$"], ["$"]);
        for (int i = 1; i <= n; i++)
        {
            builder.Edge("busy", null, "busy", [$"x{i}"], [$"x{i - 1}", $"x{i - 1}"]);
        }

        return builder.Build();
    }

    /// <summary>Puts any of n things and then asks for one. A blockfree version must remember the set that was put.</summary>
    public static Automaton Subsets(int n)
    {
        AutomatonBuilder builder = new AutomatonBuilder("up").Marking("done");
        string[] things = [.. Enumerable.Range(0, n).Select(i => $"x{i}")];
        for (int i = 0; i < n; i++)
        {
            foreach (string top in things.Prepend("$"))
            {
                builder.Edge("up", $"put{i}", "up", [top], [things[i], top]).Edge("up", $"ask{i}", $"find{i}", [top], [top]);
            }

            foreach (string top in things)
            {
                builder.Edge($"find{i}", null, top == things[i] ? "done" : $"find{i}", [top], []);
            }
        }

        return builder.Build();
    }
}
