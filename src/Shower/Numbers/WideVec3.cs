namespace JetRecoil.Shower;

/// <summary>A three-vector of any size, good to 10⁻¹⁶ of its length. It goes with <see cref="WideReal"/>.</summary>
public readonly struct WideVec3
{
    internal WideVec3(Vec3<Wide> value) => Value = value;

    /// <summary>The squared length.</summary>
    public WideReal Norm2 => new(Value.Norm2);

    internal Vec3<Wide> Value { get; }

    /// <summary>A vector of doubles, exactly.</summary>
    public static implicit operator WideVec3(Vec3 value) => new(value);

    /// <summary>The sum.</summary>
    public static WideVec3 operator +(WideVec3 a, WideVec3 b) => new(a.Value + b.Value);

    /// <summary>The difference.</summary>
    public static WideVec3 operator -(WideVec3 a, WideVec3 b) => new(a.Value - b.Value);

    /// <summary>The opposite vector.</summary>
    public static WideVec3 operator -(WideVec3 a) => new(-a.Value);

    /// <summary>A multiple.</summary>
    public static WideVec3 operator *(WideReal factor, WideVec3 a) => new(factor.Value * a.Value);

    /// <summary>The scalar product.</summary>
    public WideReal Dot(WideVec3 other) => new(Value.Dot(other.Value));

    /// <summary>The vector product, this × other.</summary>
    public WideVec3 Cross(WideVec3 other) => new(Value.Cross(other.Value));

    /// <summary>Zero where doubles cannot hold it.</summary>
    public Vec3 ToVec3() =>
        Value.ToVec3() is var held && held.Norm2 == 0 && Value.Norm2 > 0 ? LossyReads.Underflowed(held) : held;
}
