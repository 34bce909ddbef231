using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace HtLogicalGates.States;

/// <summary>Arithmetic modulo 2⁶⁴ on several words at once. Each kernel is compiled once for each width, and all give the same results.</summary>
internal unsafe interface ILanes<TSelf>
    where TSelf : struct, ILanes<TSelf>
{
    static abstract int Width { get; }

    ulong Sum { get; }

    static abstract TSelf operator +(TSelf left, TSelf right);

    static abstract TSelf operator -(TSelf left, TSelf right);

    static abstract TSelf Load(ulong* source);

    void Store(ulong* destination);

    /// <summary>Negates lane i if bit i is set.</summary>
    TSelf Negate(ulong bits);
}

/// <summary>The portable path.</summary>
internal readonly unsafe struct OneLane(ulong value) : ILanes<OneLane>
{
    public static int Width => 1;

    public ulong Sum => value;

    public static OneLane operator +(OneLane left, OneLane right) => new(left.Sum + right.Sum);

    public static OneLane operator -(OneLane left, OneLane right) => new(left.Sum - right.Sum);

    public static OneLane Load(ulong* source) => new(*source);

    public void Store(ulong* destination) => *destination = value;

    public OneLane Negate(ulong bits) => new((value ^ (0 - (bits & 1))) + (bits & 1));
}

internal readonly unsafe struct FourLanes(Vector256<ulong> value) : ILanes<FourLanes>
{
    private readonly Vector256<ulong> value = value;

    public static int Width => 4;

    public ulong Sum => Vector256.Sum(value);

    public static FourLanes operator +(FourLanes left, FourLanes right) => new(left.value + right.value);

    public static FourLanes operator -(FourLanes left, FourLanes right) => new(left.value - right.value);

    public static FourLanes Load(ulong* source) => new(Vector256.Load(source));

    public void Store(ulong* destination) => value.Store(destination);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public FourLanes Negate(ulong bits)
    {
        var lanes = Vector256.Create(1UL, 2, 4, 8);
        var mask = Vector256.Equals(Vector256.Create(bits) & lanes, lanes);
        return new((value ^ mask) - mask);
    }
}

internal readonly unsafe struct EightLanes(Vector512<ulong> value) : ILanes<EightLanes>
{
    private readonly Vector512<ulong> value = value;

    public static int Width => 8;

    public ulong Sum => Vector512.Sum(value);

    public static EightLanes operator +(EightLanes left, EightLanes right) => new(left.value + right.value);

    public static EightLanes operator -(EightLanes left, EightLanes right) => new(left.value - right.value);

    public static EightLanes Load(ulong* source) => new(Vector512.Load(source));

    public void Store(ulong* destination) => value.Store(destination);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public EightLanes Negate(ulong bits)
    {
        var lanes = Vector512.Create(1UL, 2, 4, 8, 16, 32, 64, 128);
        var mask = Vector512.Equals(Vector512.Create(bits) & lanes, lanes);
        return new((value ^ mask) - mask);
    }
}
