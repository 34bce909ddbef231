namespace HtLogicalGates;

/// <summary>The gates that an exported circuit may use.</summary>
public enum NativeGates
{
    /// <summary>The usual gates of the format.</summary>
    Any = 0,

    /// <summary>CZ with <c>rz</c>, <c>sx</c> and <c>x</c>.</summary>
    CZ = 1,

    /// <summary>CX with <c>rz</c>, <c>sx</c> and <c>x</c>.</summary>
    CX = 2,
}
