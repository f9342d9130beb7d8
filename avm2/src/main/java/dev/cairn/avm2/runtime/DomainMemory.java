package dev.cairn.avm2.runtime;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** The loads and stores of an application domain's memory. */
public final class DomainMemory {
  private static final VarHandle SHORTS =
      MethodHandles.byteArrayViewVarHandle(short[].class, ByteOrder.LITTLE_ENDIAN);
  private static final VarHandle INTS =
      MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);
  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private DomainMemory() {}

  private static byte[] bytes(Domain domain, int address, int width) {
    ByteStore memory = domain.memory;
    if (address < 0 || address > memory.length - width) {
      throw Errors.rangeError(1506);
    }
    return memory.data;
  }

  public static int li8(int address, Domain domain) {
    return bytes(domain, address, Byte.BYTES)[address] & 0xff;
  }

  public static int li16(int address, Domain domain) {
    return (short) SHORTS.get(bytes(domain, address, Short.BYTES), address) & 0xffff;
  }

  public static int li32(int address, Domain domain) {
    return (int) INTS.get(bytes(domain, address, Integer.BYTES), address);
  }

  public static double lf32(int address, Domain domain) {
    return Float.intBitsToFloat(li32(address, domain));
  }

  public static double lf64(int address, Domain domain) {
    return Double.longBitsToDouble((long) LONGS.get(bytes(domain, address, Long.BYTES), address));
  }

  public static void si8(int value, int address, Domain domain) {
    bytes(domain, address, Byte.BYTES)[address] = (byte) value;
  }

  public static void si16(int value, int address, Domain domain) {
    SHORTS.set(bytes(domain, address, Short.BYTES), address, (short) value);
  }

  public static void si32(int value, int address, Domain domain) {
    INTS.set(bytes(domain, address, Integer.BYTES), address, value);
  }

  public static void sf32(double value, int address, Domain domain) {
    si32(Float.floatToRawIntBits((float) value), address, domain);
  }

  public static void sf64(double value, int address, Domain domain) {
    LONGS.set(bytes(domain, address, Long.BYTES), address, Double.doubleToRawLongBits(value));
  }
}
