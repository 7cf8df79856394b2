namespace Blockfree.Tests;

/// <summary>Automata that grow with a parameter, each hard in its own way. The benchmarks use them too.</summary>
internal static class Families
{
    /// <summary>
    /// A line of n machines that may break down, with a one-slot buffer between neighbours. The buffer after machine
    /// <paramref name="unbounded"/>, counted from 1, has any number of slots.
    /// </summary>
    public static (Automaton[] Buffers, Automaton[] Machines) Line(int n, int? unbounded = null)
    {
        return ([.. Enumerable.Range(1, n - 1).Select(Buffer)], [.. Enumerable.Range(1, n).Select(Machine)]);

        static Automaton Machine(int i) => new AutomatonBuilder("idle").Marking("idle").Uncontrollable($"done{i}", $"break{i}")
            .Edge("idle", $"start{i}", "working").Edge("working", $"done{i}", "idle")
            .Edge("working", $"break{i}", "down").Edge("down", $"mend{i}", "idle").Build();

        Automaton Buffer(int i) => i != unbounded
            ? new AutomatonBuilder("empty").Marking("empty")
                .Edge("empty", $"done{i}", "full").Edge("full", $"start{i + 1}", "empty").Build()
            : new AutomatonBuilder("empty").Marking("empty")
                .Edge("empty", $"done{i}", "some", [], ["first"]).Edge("some", $"done{i}", "some", [], ["part"])
                .Edge("some", $"start{i + 1}", "some", ["part"], []).Edge("some", $"start{i + 1}", "empty", ["first"], []).Build();
    }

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
