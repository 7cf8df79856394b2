using System.Globalization;
using System.Text;

namespace Blockfree.Drawing;

/// <summary>
/// Text for TeX, in the typewriter and mathematics fonts that every installation has. The source is plain ASCII, and is made
/// only of letters, digits, a few signs that mean nothing to TeX, and the commands in this file. So no name can run one.
/// </summary>
internal static class TexText
{
    private const string Harmless = " ()*+,./:=@";

    private const string Mathematics =
        @"α\alpha β\beta γ\gamma δ\delta ε\varepsilon ζ\zeta η\eta θ\theta ι\iota κ\kappa λ\lambda μ\mu ν\nu οo ξ\xi π\pi ρ\rho "
        + @"ς\varsigma σ\sigma τ\tau υ\upsilon φ\varphi χ\chi ψ\psi ω\omega ϵ\epsilon ϑ\vartheta ϕ\phi "
        + @"Γ\Gamma Δ\Delta Θ\Theta Λ\Lambda Ξ\Xi Π\Pi Σ\Sigma Υ\Upsilon Φ\Phi Ψ\Psi Ω\Omega "
        + @"•\bullet ∘\circ ○\bigcirc ⋄\diamond ♢\diamondsuit ·\cdot ⋆\star △\bigtriangleup ▽\bigtriangledown ▷\triangleright "
        + @"◁\triangleleft ⊥\bot ⊤\top ⊢\vdash ⊣\dashv →\rightarrow ←\leftarrow ↑\uparrow ↓\downarrow ↔\leftrightarrow ⇒\Rightarrow "
        + @"∈\in ∅\emptyset ∞\infty ×\times ±\pm ¬\neg ∧\wedge ∨\vee ∩\cap ∪\cup ≤\leq ≥\geq ⊕\oplus ⊗\otimes †\dagger ♯\sharp "
        + @"′' …\ldots ₀_0 ₁_1 ₂_2 ₃_3 ₄_4 ₅_5 ₆_6 ₇_7 ₈_8 ₉_9 ⁰^0 ¹^1 ²^2 ³^3 ⁴^4 ⁵^5 ⁶^6 ⁷^7 ⁸^8 ⁹^9";

    private static readonly Dictionary<int, string> Commands = ListCommands();

    /// <summary>The text with ⟨U+6A5F⟩ for each character that the fonts lack. A name's own ⟨ and ⟩ are spelled so too.</summary>
    public static string Spell(string text) => string.Concat(text.EnumerateRunes().Select(rune =>
        Commands.ContainsKey(rune.Value) ? rune.ToString() : string.Create(CultureInfo.InvariantCulture, $"⟨U+{rune.Value:X4}⟩")));

    /// <summary>The source for what <see cref="Spell"/> gave.</summary>
    public static string Escape(string spelled)
    {
        var source = new StringBuilder();
        foreach ((int i, char letter) in spelled.Index())
        {
            source.Append(letter switch
            {
                '⟨' => @"$\langle$",
                '⟩' => @"$\rangle$",

                // TeX drops a blank at either end, and all but one in a row.
                ' ' when i == 0 || i == spelled.Length - 1 || spelled[i - 1] == ' ' => @"\ ",
                _ => Commands[letter],
            });
        }

        return source.ToString();
    }

    private static Dictionary<int, string> ListCommands()
    {
        Dictionary<int, string> commands = Mathematics.Split(' ').ToDictionary(entry => (int)entry[0], entry => $"${entry[1..]}$");
        for (char letter = ' '; letter <= '~'; letter++)
        {
            commands[letter] = char.IsAsciiLetterOrDigit(letter) || Harmless.Contains(letter) ? $"{letter}" : Symbol(letter);
        }

        // The font's upright quote and grave accent, which are in no ligature, and its other letters.
        foreach ((char letter, int slot) in "'`ßæœøÆŒØ".Zip([13, 18, 25, 26, 27, 28, 29, 30, 31]))
        {
            commands[letter] = Symbol(slot);
        }

        foreach ((char letter, int slot) in "□■◊".Zip([3, 4, 6]))
        {
            commands[letter] = $@"{{\usefont{{U}}{{msa}}{{m}}{{n}}{Symbol(slot)}}}";
        }

        Accent('`', "àèòùÀÈÌÒÙ", "aeouAEIOU");
        Accent('\'', "áéóúýćńśźÁÉÍÓÚÝ", "aeouycnszAEIOUY");
        Accent('^', "âêôûÂÊÎÔÛ", "aeouAEIOU");
        Accent('"', "äëöüÿÄËÏÖÜ", "aeouyAEIOU");
        Accent('~', "ãñõÃÑÕ", "anoANO");
        Accent('v', "čěňřšžČŠŽ", "cenrszCSZ");
        Accent('c', "çÇ", "cC");
        Accent('r', "åů", "au");
        foreach ((char letter, char accent) in "ìíîï".Zip("`'^\""))
        {
            commands[letter] = $@"\{accent}{{\i}}";
        }

        return commands;

        static string Symbol(int slot) => string.Create(CultureInfo.InvariantCulture, $@"\symbol{{{slot}}}");

        void Accent(char accent, string accented, string bare)
        {
            foreach ((char letter, char under) in accented.Zip(bare))
            {
                commands[letter] = $@"\{accent}{{{under}}}";
            }
        }
    }
}
