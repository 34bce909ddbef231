namespace HtLogicalGates;

/// <summary>The 24 one-qubit Clifford gates, up to a global phase.</summary>
public enum OneQubitGate
{
    /// <summary>Stim's <c>I</c>: X becomes X and Z becomes Z.</summary>
    I = 0,

    /// <summary>Stim's <c>X</c>: X becomes X and Z becomes -Z.</summary>
    X = 1,

    /// <summary>Stim's <c>Y</c>: X becomes -X and Z becomes -Z.</summary>
    Y = 2,

    /// <summary>Stim's <c>Z</c>: X becomes -X and Z becomes Z.</summary>
    Z = 3,

    /// <summary>Stim's <c>H</c>: X becomes Z and Z becomes X.</summary>
    H = 4,

    /// <summary>Stim's <c>S</c>: X becomes Y and Z becomes Z.</summary>
    S = 5,

    /// <summary>Stim's <c>S_DAG</c>: X becomes -Y and Z becomes Z.</summary>
    SDag = 6,

    /// <summary>Stim's <c>SQRT_X</c>: X becomes X and Z becomes -Y.</summary>
    SqrtX = 7,

    /// <summary>Stim's <c>SQRT_X_DAG</c>: X becomes X and Z becomes Y.</summary>
    SqrtXDag = 8,

    /// <summary>Stim's <c>SQRT_Y</c>: X becomes -Z and Z becomes X.</summary>
    SqrtY = 9,

    /// <summary>Stim's <c>SQRT_Y_DAG</c>: X becomes Z and Z becomes -X.</summary>
    SqrtYDag = 10,

    /// <summary>Stim's <c>H_XY</c>: X becomes Y and Z becomes -Z.</summary>
    HXY = 11,

    /// <summary>Stim's <c>H_YZ</c>: X becomes -X and Z becomes Y.</summary>
    HYZ = 12,

    /// <summary>Stim's <c>H_NXY</c>: X becomes -Y and Z becomes -Z.</summary>
    HNXY = 13,

    /// <summary>Stim's <c>H_NXZ</c>: X becomes -Z and Z becomes -X.</summary>
    HNXZ = 14,

    /// <summary>Stim's <c>H_NYZ</c>: X becomes -X and Z becomes -Y.</summary>
    HNYZ = 15,

    /// <summary>Stim's <c>C_XYZ</c>: X becomes Y and Z becomes X.</summary>
    CXYZ = 16,

    /// <summary>Stim's <c>C_ZYX</c>: X becomes Z and Z becomes Y.</summary>
    CZYX = 17,

    /// <summary>Stim's <c>C_NXYZ</c>: X becomes -Y and Z becomes -X.</summary>
    CNXYZ = 18,

    /// <summary>Stim's <c>C_XNYZ</c>: X becomes -Y and Z becomes X.</summary>
    CXNYZ = 19,

    /// <summary>Stim's <c>C_XYNZ</c>: X becomes Y and Z becomes -X.</summary>
    CXYNZ = 20,

    /// <summary>Stim's <c>C_NZYX</c>: X becomes -Z and Z becomes -Y.</summary>
    CNZYX = 21,

    /// <summary>Stim's <c>C_ZNYX</c>: X becomes Z and Z becomes -Y.</summary>
    CZNYX = 22,

    /// <summary>Stim's <c>C_ZYNX</c>: X becomes -Z and Z becomes Y.</summary>
    CZYNX = 23,
}
