namespace Blockfree.Checks;

/// <summary>
/// The names of the properties and obligations that more than one place reports or looks up. Scripts read them in JSON, so
/// they never change.
/// </summary>
internal static class ConditionName
{
    public const string Deterministic = "deterministic";
    public const string Accessible = "accessible";
    public const string DeadlockFree = "deadlock-free";
    public const string LifelockFree = "lifelock-free";
    public const string Blockfree = "blockfree";
    public const string Empty = "empty";
    public const string Certificate = "certificate";
    public const string Trim = "trim";
    public const string Lr1 = "lr1";
    public const string Controllable = "controllable";
    public const string Within = "within-plant-and-specification";
    public const string LeastRestrictive = "least-restrictive";
    public const string StacksInStep = "stacks-in-step";
    public const string Kind = "kind";
    public const string MarkedLanguage = "marked-language";
    public const string UnmarkedLanguage = "unmarked-language";

    /// <summary>What a proof calls the marked language of step 5, which is the input's with an end marker around each word.</summary>
    public const string EnclosedLanguage = "enclosed-language";

    public static string Of(LanguageKind kind) => kind == LanguageKind.Marked ? MarkedLanguage : UnmarkedLanguage;
}
