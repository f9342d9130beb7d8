package dev.cairn.component;

import dev.cairn.component.runtime.Exports;
import dev.cairn.component.runtime.ValueCheck;
import dev.cairn.component.value.Resource;
import dev.cairn.component.value.Result;
import dev.cairn.component.value.Variant;
import dev.cairn.component.wave.WaveParser;
import dev.cairn.component.wave.WavePrinter;
import dev.cairn.core.InputException;
import dev.cairn.core.internal.SourceText;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An exported function in the dynamic form, for tools that learn its type as they run.
 *
 * <table>
 *   <caption>The objects that stand for values</caption>
 *   <tr><th>WIT<th>Java
 *   <tr><td>bool, s8, s16<td>Boolean, Byte, Short
 *   <tr><td>u8, u16, s32, u32, char<td>Integer; a u32 as its bits, a char as its code point
 *   <tr><td>s64, u64, f32, f64, string<td>Long, Long, Float, Double, String
 *   <tr><td>list, tuple<td>List; {@code byte[]} for a list of u8 or s8
 *   <tr><td>record<td>Map from the names of its fields; a List of them in order is taken too
 *   <tr><td>variant, enum, flags<td>{@link Variant}, String, Set of String
 *   <tr><td>option, result<td>Optional, {@link Result}
 *   <tr><td>a handle<td>{@link Resource}; for an imported resource, the host's own object
 * </table>
 *
 * <p>An argument may be any Byte, Short, Integer or Long whose value fits.
 */
public final class ComponentFunction {
  final Exports.Entry entry;

  ComponentFunction(Exports.Entry entry) {
    this.entry = entry;
  }

  /** The name, after that of its interface and a {@code #} if it is in one. */
  public String name() {
    return entry.fullName();
  }

  /**
   * Calls the function, and returns its result, or null if it has none.
   *
   * @throws IllegalArgumentException if the arguments do not fit the type
   */
  public @Nullable Object call(@Nullable Object... arguments) {
    ValueCheck.arguments(entry.type(), arguments);
    return entry.function().call(arguments);
  }

  /**
   * Calls the function with arguments in the WAVE notation, such as {@code ("1.2.3", [1, 2])}, and
   * returns its result in that notation.
   *
   * @throws InputException pointing at the text that does not fit the type
   */
  public String callWave(String arguments) {
    SourceText text = new SourceText(name(), arguments);
    Object[] values = WaveParser.arguments(text, 0, text.text().length(), entry.type(), Map.of());
    return WavePrinter.print(entry.type().result(), call(values));
  }

  /** The name and the type. */
  @Override
  public String toString() {
    return name() + ": " + entry.type();
  }
}
