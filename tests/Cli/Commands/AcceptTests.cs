using Blockfree.Tests.Formats;

namespace Blockfree.Tests.Commands;

/// <summary><c>--accept</c> says how the inputs accept, and leaves what was computed from them alone.</summary>
public sealed class AcceptTests : CommandTest
{
    [Fact]
    public void AResultKeepsItsMarkingStates()
    {
        Directory.CreateDirectory(At("case"));
        Put("case/input.pda", Foreign.SampleFile("empty-stack.pda"));

        // It marks the same words, but with a symbol left on its stack.
        Put("case/result.pda", "initial: p\nmarking: p r\np a q : $ / x $\nq b r : x / x\n");

        Json(0, "verify enforce ~/case/input.pda ~/case/result.pda --accept empty-stack");
        Json(1, "verify enforce ~/case/input.pda ~/case/result.pda");
        Json(0, "regress ~/case --accept empty-stack").Has("{'failed': []}");
    }
}
