using System.Runtime.InteropServices;
using Microsoft.Z3;

namespace Blockfree.Harness;

/// <summary>Finds Z3's native library, which the Microsoft.Z3 package does not ship for Linux.</summary>
internal static class Z3Library
{
    /// <summary>The environment variable that names the library's file.</summary>
    public const string PathVariable = "BLOCKFREE_Z3";

    private const int OldestMinor = 8, NewestMinor = 64;

    private static readonly Lazy<nint> Handle = new(Bind);

    /// <exception cref="SolverUnavailableException">There is no usable library.</exception>
    public static void Require() => _ = Handle.Value;

    /// <summary>Loads the library at <paramref name="path"/>, or without one the system's or the package's.</summary>
    public static nint Load(string? path)
    {
        const string Advice = "install it (Debian and Ubuntu: apt install libz3-4), or set " + PathVariable + " to its file";
        if (string.IsNullOrEmpty(path))
        {
            return Find("libz3") ?? throw new SolverUnavailableException($"Z3's library was not found; {Advice}");
        }

        return TryLoad(Path.GetFullPath(path)) ?? throw new SolverUnavailableException(
            $"Z3's library is not at '{Spelling.Printable(path)}', which {PathVariable} names; {Advice}");
    }

    /// <summary>
    /// Loads a library by its name without the extension. Z3's own builds, and so Fedora's and conda's, put the minor
    /// version into the file's name. The system's loader can only be asked for whole names, so each is tried.
    /// </summary>
    public static nint? Find(string stem) =>
        Enumerable.Range(OldestMinor, NewestMinor - OldestMinor + 1).Reverse().Select(minor => $"{stem}.so.4.{minor}")
            .Prepend(stem).Prepend(stem + ".so.4").Select(TryLoad).FirstOrDefault(handle => handle is not null);

    private static nint? TryLoad(string name) =>
        NativeLibrary.TryLoad(name, typeof(Native).Assembly, null, out nint handle)
        && NativeLibrary.TryGetExport(handle, nameof(Native.Z3_solver_from_string), out _) ? handle : null;

    private static nint Bind()
    {
        nint handle = Load(Environment.GetEnvironmentVariable(PathVariable));
        try
        {
            NativeLibrary.SetDllImportResolver(typeof(Native).Assembly, (_, _, _) => handle);
        }
        catch (InvalidOperationException)
        {
            // The host program uses Z3 too, and has already said where it is.
        }

        return handle;
    }
}
