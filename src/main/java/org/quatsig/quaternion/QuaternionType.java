package org.quatsig.quaternion;

import java.util.Objects;
import net.imglib2.img.NativeImg;
import net.imglib2.img.basictypeaccess.FloatAccess;
import net.imglib2.img.basictypeaccess.array.FloatArray;
import net.imglib2.type.Index;
import net.imglib2.type.NativeType;
import net.imglib2.type.NativeTypeFactory;
import net.imglib2.type.numeric.NumericType;
import net.imglib2.util.Fraction;
import org.jspecify.annotations.Nullable;

/**
 * An ImgLib2 pixel of four floats: 1, i, j, k. Products and quotients take their argument on the
 * right.
 *
 * <pre>{@code
 * Img<QuaternionType> image = new ArrayImgFactory<>(new QuaternionType()).create(64, 64);
 * image.forEach(pixel -> pixel.set(Quaternion.J));
 * }</pre>
 *
 * @see QuaternionViews
 */
public final class QuaternionType
    implements NativeType<QuaternionType>, NumericType<QuaternionType> {
  private static final NativeTypeFactory<QuaternionType, FloatAccess> FACTORY =
      NativeTypeFactory.FLOAT(image -> new QuaternionType(image, new FloatArray(4)));

  private final @Nullable NativeImg<?, ? extends FloatAccess> image;
  private final Index index = new Index();
  private FloatAccess floats;

  /** A variable that holds zero. */
  public QuaternionType() {
    this(null, new FloatArray(4));
  }

  /** A variable that holds {@code value}, rounded to floats. */
  public QuaternionType(Quaternion value) {
    this();
    set(value);
  }

  QuaternionType(@Nullable NativeImg<?, ? extends FloatAccess> image, FloatAccess floats) {
    this.image = image;
    this.floats = floats;
  }

  /** The value. */
  public Quaternion get() {
    return new Quaternion(component(0), component(1), component(2), component(3));
  }

  float component(int component) {
    return floats.getValue(4 * index.get() + component);
  }

  void setComponent(int component, float value) {
    floats.setValue(4 * index.get() + component, value);
  }

  /** Sets the value, rounded to floats. */
  public void set(Quaternion value) {
    for (int c = 0; c < 4; c++) {
      setComponent(c, (float) value.get(c));
    }
  }

  @Override
  public void set(QuaternionType other) {
    set(other.get());
  }

  @Override
  public void setZero() {
    set(Quaternion.ZERO);
  }

  @Override
  public void setOne() {
    set(Quaternion.ONE);
  }

  @Override
  public void add(QuaternionType other) {
    set(get().plus(other.get()));
  }

  @Override
  public void sub(QuaternionType other) {
    set(get().minus(other.get()));
  }

  @Override
  public void mul(QuaternionType other) {
    set(get().times(other.get()));
  }

  @Override
  public void mul(float factor) {
    set(get().times(factor));
  }

  @Override
  public void mul(double factor) {
    set(get().times(factor));
  }

  @Override
  public void div(QuaternionType other) {
    set(get().divide(other.get()));
  }

  /** q = exp(log(q)·p). */
  @Override
  public void pow(QuaternionType exponent) {
    Quaternion p = exponent.get();
    set(p.vector().modulus() == 0 ? get().pow(p.w) : get().log().times(p).exp());
  }

  @Override
  public void pow(double exponent) {
    set(get().pow(exponent));
  }

  @Override
  public QuaternionType createVariable() {
    return new QuaternionType();
  }

  @Override
  public QuaternionType copy() {
    return new QuaternionType(get());
  }

  @Override
  public boolean valueEquals(QuaternionType other) {
    return get().equals(other.get());
  }

  @Override
  public Fraction getEntitiesPerPixel() {
    return new Fraction(4, 1);
  }

  @Override
  public QuaternionType duplicateTypeOnSameNativeImg() {
    return new QuaternionType(image, floats);
  }

  @Override
  public NativeTypeFactory<QuaternionType, FloatAccess> getNativeTypeFactory() {
    return FACTORY;
  }

  @Override
  public void updateContainer(Object accessor) {
    floats = Objects.requireNonNull(image, "This pixel belongs to no image.").update(accessor);
  }

  @Override
  public Index index() {
    return index;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof QuaternionType && valueEquals((QuaternionType) other);
  }

  @Override
  public int hashCode() {
    return get().hashCode();
  }

  @Override
  public String toString() {
    return get().toString();
  }
}
