namespace Blockfree.Formats;

/// <summary>The file formats that Blockfree reads and writes.</summary>
public enum ModelFormat
{
    /// <summary>Blockfree's own: <c>.pda</c>, <c>.cfg</c>, <c>.lrm</c> or <c>.parser</c>, according to the model's kind.</summary>
    Text,

    /// <summary>CoSy's <c>.xml</c>.</summary>
    Cosy,

    /// <summary>libFAUDES's <c>.gen</c>.</summary>
    Faudes,

    /// <summary>JFLAP's <c>.jff</c>. The <c>.jflap</c> of JFLAP 8 is read too.</summary>
    Jflap,

    /// <summary>Isabelle/HOL records, in a <c>.thy</c> file or as <c>value</c> prints them.</summary>
    Isabelle,
}
