using System.Numerics;

namespace Blockfree.Formats;

/// <summary>The types, constructors and functions of HOL and of the development that a file need not declare.</summary>
internal static class HolLibrary
{
    private const string Declarations = """
        theory Library begin
        typedecl nat typedecl int typedecl char typedecl unit typedecl 'a list typedecl 'a set
        typedecl ('a, 'b) prod typedecl ('a, 'b) "fun"
        type_synonym string = "char list"
        datatype bool = False | True
        datatype literal = STR string
        datatype 'a option = None | Some 'a
        datatype ('a, 'b) sum = Inl 'a | Inr 'b
        datatype 'a DT_symbol = cons_symbol_nat nat | cons_symbol_base 'a
        datatype ('n, 'e) DT_two_elements = teA 'n | teB 'e
        datatype ('a, 'b) DT_tuple2 = cons_tuple2 'a 'b
        datatype ('a, 'b, 'c) DT_tuple3 = cons_tuple3 'a 'b 'c
        datatype 'q DT_state_or_state = cons_state_or_state_old 'q | cons_state_or_state_new 'q
        datatype ('q, 's) DT_state_and_stack_or_state = cons_state_and_stack 'q 's | cons_state 'q
        datatype ('q, 's) DT_l2_l3_nonterminals = cons_l2 'q 's | cons_l3 'q 's 'q
        record ('q, 'e, 's) epda_step_label =
          edge_src :: 'q edge_event :: "'e option" edge_pop :: "'s list" edge_push :: "'s list" edge_trg :: 'q
        datatype ('q, 'e, 's) DT_state_or_edge =
          cons_state_or_edge_old 'q | cons_state_or_edge_new "('q, 'e, 's) epda_step_label"
        datatype ('q, 'e, 's) DT_state_or_edge_nat =
          cons_state_or_edge_nat_old 'q | cons_state_or_edge_nat_new "('q, 'e, 's) epda_step_label" nat
        record ('q, 'e, 's) epda = epda_states :: "'q set" epda_events :: "'e set" epda_gamma :: "'s set"
          epda_delta :: "('q, 'e, 's) epda_step_label set" epda_initial :: 'q epda_box :: 's epda_marking :: "'q set"
        record ('n, 'e) cfg_step_label = prod_lhs :: 'n prod_rhs :: "('n, 'e) DT_two_elements list"
        record ('n, 'e) cfg = cfg_nonterminals :: "'n set" cfg_events :: "'e set" cfg_initial :: 'n
          cfg_productions :: "('n, 'e) cfg_step_label set"
        record ('q, 'e) parser_step_label =
          rule_lpop :: "'q list" rule_rpop :: "'e list" rule_lpush :: "'q list" rule_rpush :: "'e list"
        record ('q, 'e, 'm) parser = parser_nonterms :: "'q set" parser_events :: "'e set" parser_initial :: 'q
          parser_marking :: "'q set" parser_rules :: "('q, 'e) parser_step_label set" parser_marker :: 'f
          parser_bottom :: 'e
        end
        """;

    private const string Arithmetic = "'a ⇒ 'a ⇒ 'a", Relation = "'a ⇒ 'a ⇒ bool", Sets = "'a set ⇒ 'a set ⇒ 'a set";

    private static readonly TheoryScope Scope = new Theory(Source.FromText(Declarations)).Scope;

    static HolLibrary()
    {
        AddNumbers();
        AddSets();
        AddLists();
        Add("= ⟷", 2, Relation, c => c.Of(c.Id(0) == c.Id(1)));
        Add("≠", 2, Relation, c => c.Of(c.Id(0) != c.Id(1)));
        Add("id", 1, "'a ⇒ 'a", c => c[0]);
        Add("∘", 3, "('b ⇒ 'c) ⇒ ('a ⇒ 'b) ⇒ 'a ⇒ 'c", c => c.Apply(c.Apply(c[1], c[2])));
        Add("Pair", 2, "'a ⇒ 'b ⇒ 'a × 'b", c => c.Values.Pair(c[0], c[1]));
        Add("fst", 1, "'a × 'b ⇒ 'a", c => c.Defined(c.Require(c[0], HolKind.Tuple).Items.FirstOrDefault()));
        Add("snd", 1, "'a × 'b ⇒ 'b", c => c.Defined(c.Require(c[0], HolKind.Tuple).Items.LastOrDefault()));
        Add("the", 1, "'a option ⇒ 'a", c => c.Defined(c[0].Is("Some", 1) ? c[0].Items[0] : null));
    }

    /// <summary>A constructor or field may have any theory's or type's name in front of it.</summary>
    public static Definition? Find(string name) => Scope.Own(name)
        ?? (name.LastIndexOf('.') is > 0 and int dot
            && Scope.Own(name[(dot + 1)..]) is { Kind: DefinitionKind.Constructor or DefinitionKind.Field } member
            ? member
            : null);

    /// <summary>Whether a name that Isabelle may leave in a printed value is known to be no constructor.</summary>
    public static bool IsUnevaluated(string name) =>
        name is "_" or "undefined" or "Eps" or "The" or "Collect" or "Least" or "Max" or "Min" or "top" or "bot"
        || (name.StartsWith("F_", StringComparison.Ordinal) && name.Length > 4)
        || name.StartsWith("List.", StringComparison.Ordinal) || name.StartsWith("Set.", StringComparison.Ordinal);

    private static void AddNumbers()
    {
        Add("Suc", 1, "nat ⇒ nat", c => c.Of(c.Number(0) + 1));
        Add("+", 2, Arithmetic, c => c.Of(c.Number(0) + c.Number(1)));
        Add("*", 2, Arithmetic, c => c.Of(c.Number(0) * c.Number(1)));
        Add("div", 2, Arithmetic, c => c.Of(Quotient(c.Number(0), c.Number(1))));
        Add("mod", 2, Arithmetic, c => c.Of(c.Number(0) - (Quotient(c.Number(0), c.Number(1)) * c.Number(1))));
        Add("min", 2, Arithmetic, c => c.Of(BigInteger.Min(c.Number(0), c.Number(1))));
        Add("max", 2, Arithmetic, c => c.Of(BigInteger.Max(c.Number(0), c.Number(1))));
        Add("-", 2, Arithmetic, c => c[0].Kind == HolKind.Set ? Without(c, c.Set(0), c.Set(1)) : c.Of(Difference(c)));
        Add("uminus", 1, "'a ⇒ 'a", c => c[0].Kind == HolKind.Set
            ? Without(c, c.Universe(c.Type.Arguments[0]).Items, c.Set(0))
            : c.Of(-c.Number(0)));
        Add("<", 2, Relation, c => c.Of(c.Number(0) < c.Number(1)));
        Add("≤", 2, Relation, c => c.Of(c.Number(0) <= c.Number(1)));
        Add(">", 2, Relation, c => c.Of(c.Number(0) > c.Number(1)));
        Add("≥", 2, Relation, c => c.Of(c.Number(0) >= c.Number(1)));
        Add("even", 1, "'a ⇒ bool", c => c.Of(c.Number(0).IsEven));
        Add("odd", 1, "'a ⇒ bool", c => c.Of(!c.Number(0).IsEven));
        Add("upt", 2, "'a ⇒ 'a ⇒ 'a list", c => c.ListOf(Between(c.Number(0), c.Number(1)).Select(c.Of)));
        Add("..<", 1, "'a ⇒ 'a list", c => c.Type.Arguments[0].Resolved.Is("int")
            ? throw c.Error("a range of int without a lower end is infinite")
            : c.ListOf(Between(0, c.Number(0)).Select(c.Of)));
    }

    private static void AddSets()
    {
        const string Member = "'a ⇒ 'a set ⇒ bool", Quantifier = "('a ⇒ bool) ⇒ 'a set ⇒ bool";
        Add("UNIV", 0, "'a set", c => c.Universe(c.Type));
        Add("set List.set", 1, "'a list ⇒ 'a set", c => c.SetOf(c.List(0)));
        Add("insert Set.insert", 2, "'a ⇒ 'a set ⇒ 'a set", c => c.SetOf(c.Set(1).Prepend(c[0])));
        Add("∪ union", 2, Sets, c => c.SetOf(c.Set(0).Concat(c.Set(1))));
        Add("∩ inter", 2, Sets, c => c.SetOf(c.Set(0).IntersectBy(c.Set(1).Select(b => b.Id), a => a.Id)));
        Add("Union", 1, "'a set set ⇒ 'a set", c => c.SetOf(c.Set(0).SelectMany(a => c.Require(a, HolKind.Set).Items)));
        Add("×", 2, "'a set ⇒ 'b set ⇒ ('a × 'b) set", c => c.SetOf(c.Set(0).SelectMany(_ => c.Set(1), c.Values.Pair)));
        Add("` image", 2, "('a ⇒ 'b) ⇒ 'a set ⇒ 'b set", c => c.SetOf(c.Set(1).Select(c.Apply)));
        Add("Set.filter", 2, "('a ⇒ bool) ⇒ 'a set ⇒ 'a set", c => c.SetOf(c.Set(1).Where(c.Holds)));
        Add("card", 1, "'a set ⇒ nat", c => c.Of(c.Set(0).Length));
        Add("∈", 2, Member, c => c.Of(c.Set(1).Any(a => a.Id == c.Id(0))));
        Add("∉", 2, Member, c => c.Of(c.Set(1).All(a => a.Id != c.Id(0))));
        Add("⊆", 2, Relation, c => c.Of(Without(c, c.Set(0), c.Set(1)).Items.Length == 0));
        Add("∀", 2, Quantifier, c => c.Of(c.Set(1).All(c.Holds)));
        Add("∃", 2, Quantifier, c => c.Of(c.Set(1).Any(c.Holds)));
    }

    private static void AddLists()
    {
        const string Whole = "'a list ⇒ 'a list", Part = "nat ⇒ 'a list ⇒ 'a list";
        Add("Nil", 0, "'a list", c => c.ListOf([]));
        Add("# Cons", 2, "'a ⇒ 'a list ⇒ 'a list", c => c.ListOf(c.List(1).Prepend(c[0])));
        Add("@ append", 2, "'a list ⇒ 'a list ⇒ 'a list", c => c.ListOf(c.List(0).Concat(c.List(1))));
        Add("!", 2, "'a list ⇒ nat ⇒ 'a", c => c.Defined(c.List(0).ElementAtOrDefault(Count(c, 1))));
        Add("hd", 1, "'a list ⇒ 'a", c => c.Defined(c.List(0).FirstOrDefault()));
        Add("last", 1, "'a list ⇒ 'a", c => c.Defined(c.List(0).LastOrDefault()));
        Add("tl", 1, Whole, c => c.ListOf(c.List(0).Skip(1)));
        Add("butlast", 1, Whole, c => c.ListOf(c.List(0).SkipLast(1)));
        Add("rev", 1, Whole, c => c.ListOf(Enumerable.Reverse(c.List(0))));
        Add("take", 2, Part, c => c.ListOf(c.List(1).Take(Count(c, 0))));
        Add("drop", 2, Part, c => c.ListOf(c.List(1).Skip(Count(c, 0))));
        Add("length", 1, "'a list ⇒ nat", c => c.Of(c.List(0).Length));
        Add("replicate", 2, "nat ⇒ 'a ⇒ 'a list", c => c.ListOf(Between(0, c.Number(0)).Select(_ => c[1])));
        Add("map List.map", 2, "('a ⇒ 'b) ⇒ 'a list ⇒ 'b list", c => c.ListOf(c.List(1).Select(c.Apply)));
        Add("filter", 2, "('a ⇒ bool) ⇒ 'a list ⇒ 'a list", c => c.ListOf(c.List(1).Where(c.Holds)));
        Add("zip", 2, "'a list ⇒ 'b list ⇒ ('a × 'b) list", c => c.ListOf(c.List(0).Zip(c.List(1), c.Values.Pair)));
        Add("concat", 1, "'a list list ⇒ 'a list", c =>
            c.ListOf(c.List(0).SelectMany(a => c.Require(a, HolKind.List).Items)));
    }

    private static void Add(string names, int arity, string type, Func<HolCall, HolValue> compute)
    {
        string[] spellings = names.Split(' ');
        var primitive = new Definition(spellings[0], DefinitionKind.Primitive, Scope)
        {
            Arity = arity,
            Compute = compute,
            Type = () => HolType.Read(new TermScanner(Source.FromText(type), 0, type.Length), new(null, null)),
        };
        Array.ForEach(spellings, name => Scope.Add(name, 0, primitive));
    }

    private static HolValue Without(HolCall call, HolValue[] all, HolValue[] some) =>
        call.SetOf(all.ExceptBy(some.Select(member => member.Id), member => member.Id));

    private static int Count(HolCall call, int index) => (int)BigInteger.Clamp(call.Number(index), 0, int.MaxValue);

    /// <summary>HOL rounds down, and a division by 0 gives 0.</summary>
    private static BigInteger Quotient(BigInteger a, BigInteger b) =>
        b.IsZero ? 0 : (a / b) - ((a % b).Sign * b.Sign < 0 ? 1 : 0);

    /// <summary>Below 0, the difference depends on the type.</summary>
    private static BigInteger Difference(HolCall call) => (call.Number(0) - call.Number(1)) switch
    {
        var difference when difference >= 0 || call.Type.Arguments[0].Resolved.Is("int") => difference,
        _ when call.Type.Arguments[0].Resolved.Is("nat") => 0,
        _ => throw call.Error("this difference is 0 for nat and negative for int; give its type, as in (n :: nat) - 1"),
    };

    private static IEnumerable<BigInteger> Between(BigInteger from, BigInteger limit)
    {
        for (; from < limit; from++)
        {
            yield return from;
        }
    }
}
