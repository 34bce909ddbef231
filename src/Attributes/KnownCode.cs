namespace HtLogicalGates;

/// <summary>Codes that can be named instead of written out. The last three are families, and take a size.</summary>
public enum KnownCode
{
    /// <summary>The [[4,2,2]] iceberg code.</summary>
    Iceberg422 = 0,

    /// <summary>The [[8,3,2]] colour code.</summary>
    Color832 = 1,

    /// <summary>The [[12,2,3]] twisted toric code.</summary>
    TwistedToric1223 = 2,

    /// <summary>The perfect [[5,1,3]] code.</summary>
    FiveQubit = 3,

    /// <summary>Steane's [[7,1,3]] code.</summary>
    Steane = 4,

    /// <summary>Shor's [[9,1,3]] code.</summary>
    Shor = 5,

    /// <summary>The [[15,7,3]] quantum Hamming code.</summary>
    Hamming1573 = 6,

    /// <summary>The [[15,1,3]] quantum Reed–Muller code.</summary>
    ReedMuller1513 = 7,

    /// <summary>The [[n, n − 2, 2]] iceberg codes. The size is n.</summary>
    Iceberg = 8,

    /// <summary>The [[d², 1, d]] rotated surface codes. The size is d.</summary>
    RotatedSurface = 9,

    /// <summary>Bare qubits. The size is their number.</summary>
    Trivial = 10,
}
