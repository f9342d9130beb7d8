package dev.cairn.avm2.fuzz;

import dev.cairn.avm2.catalog.Catalog;
import dev.cairn.avm2.runtime.Access;
import dev.cairn.avm2.runtime.Avm;
import dev.cairn.avm2.runtime.AvmError;
import dev.cairn.avm2.runtime.ClassObject;
import dev.cairn.avm2.runtime.Errors;
import dev.cairn.avm2.runtime.Method;
import dev.cairn.avm2.runtime.Multiname;
import dev.cairn.avm2.runtime.ScriptObject;
import dev.cairn.avm2.runtime.Trait;
import dev.cairn.avm2.runtime.Traits;
import dev.cairn.avm2.runtime.Undefined;
import dev.cairn.avm2.runtime.Values;
import dev.cairn.core.LimitException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Uses the built-ins as a guest could, with awkward values and with each other's results. Each use
 * ends in a value, a guest's error or a limit.
 */
public final class LibraryFuzzer {
  private static final String NAMES =
      """
      Object Function Class Array Array Array Namespace QName Error String Number int uint Boolean Math
      Date RegExp JSON XML XML XML XMLList parseInt parseFloat escape unescape encodeURI decodeURI
      isXMLName flash.utils.ByteArray flash.utils.ByteArray flash.utils.Dictionary flash.utils.Proxy
      flash.utils.describeType flash.utils.getDefinitionByName flash.utils.getQualifiedClassName
      flash.utils.getQualifiedSuperclassName flash.utils.unescapeMultiByte flash.net.registerClassAlias
      flash.system.ApplicationDomain flash.events.Event flash.events.EventDispatcher
      flash.display.Sprite flash.display.MovieClip flash.text.TextField flash.events.MouseEvent flash.geom.Point
      flash.geom.Rectangle flash.geom.Matrix flash.geom.Vector3D flash.geom.ColorTransform
      flash.net.URLVariables""";

  private static final Object[] PRIMITIVES = {
    null,
    Undefined.VALUE,
    true,
    0,
    1,
    2,
    3,
    -1,
    16,
    1000,
    Integer.MAX_VALUE,
    Integer.MIN_VALUE,
    0.5,
    4294967295.0,
    1e300,
    Double.NaN,
    Double.NEGATIVE_INFINITY,
    "",
    "a",
    "0",
    "*",
    "@b",
    "length",
    "\ud800",
    "(a)|b*",
    "$1$'",
    "utf-16",
    "lzma",
    "[1,{\"a\":2}]",
    "%E2%82",
    "Jan 1 2000",
    "<a b='1' xmlns:n='u'>t<n:c/><!--x--><c>2</c></a>"
  };

  private final Avm avm;
  private final byte[] input;
  private final List<Object> made = new ArrayList<>();
  private final StringBuilder story = new StringBuilder();
  private int at;

  private LibraryFuzzer(byte[] input) {
    int version = input.length % 3 == 0 ? 10 : Avm.LATEST_SWF_VERSION;
    this.avm = new Avm(new Catalog(), Avm2Fuzzer.LIMITS, version, null);
    this.input = input;
  }

  public static void fuzzerTestOneInput(byte[] input) {
    LibraryFuzzer fuzzer = new LibraryFuzzer(input);
    while (fuzzer.at < input.length) {
      try {
        fuzzer.avm.meter.setFuel(20_000);
        Object result = fuzzer.step();
        if (result instanceof ScriptObject) {
          fuzzer.made.add(result);
        }
      } catch (AvmError | LimitException | StackOverflowError expected) {
        fuzzer.story.append(" threw");
      } catch (RuntimeException | OutOfMemoryError fault) {
        throw new AssertionError(fault + " after" + fuzzer.story, fault);
      }
    }
  }

  private Object step() {
    int action = made.isEmpty() ? 0 : pick(12);
    if (action < 2) {
      Object definition = definition();
      if (action == 1) {
        made.add(definition);
      }
      return pick(4) > 0 && definition instanceof ClassObject
          ? Access.constructValue(definition, arguments())
          : Access.callValue(definition, null, arguments());
    }
    Object target =
        action == 2 ? value() : made.get(made.size() - 1 - pick(Math.min(4, made.size())));
    if (action == 3) {
      Multiname name = Multiname.of(Values.toString(value()));
      story.append("; change ").append(name);
      Access.set(target, name, value(), avm);
      return Access.delete(target, Multiname.of(Values.toString(value())), avm);
    }
    Trait trait = member(target);
    Multiname name = Multiname.of(trait.namespace, trait.name);
    story.append("; ").append(avm.traitsOf(target)).append('.').append(trait.name);
    if (trait.kind != Trait.Kind.METHOD) {
      if (pick(2) == 0) {
        Access.set(target, name, value(), avm);
      }
      return Access.get(target, name, avm);
    }
    Method method = trait.getterIn(avm.traitsOf(target));
    int count = method.requiredCount() + pick(method.parameterCount() - method.requiredCount() + 1);
    count += method.parameterCount() == 0 && pick(2) == 0 ? pick(4) : 0;
    if (action == 4) {
      story.append(" of the prototype");
      return Access.callValue(
          avm.traitsOf(target).prototype().get(trait.name), value(), arguments(count));
    }
    return Access.call(target, name, arguments(count), avm);
  }

  private Object definition() {
    List<String> names = List.of(NAMES.split("\\s", -1));
    int index = pick(names.size() + 4) - 4;
    if (index < 0) {
      Traits element =
          index == -1 ? null : avm.type(List.of("int", "Number", "String").get(index + 4));
      story.append("; Vector of ").append(element);
      return avm.vectorType(element).classObject();
    }
    story.append("; ").append(names.get(index));
    return avm.domain.get(Multiname.parse(names.get(index)));
  }

  private Trait member(Object target) {
    List<Trait> traits = new ArrayList<>();
    for (Traits level = avm.traitsOf(target); level != null; level = level.base) {
      traits.addAll(level.declared());
    }
    return traits.get(pick(traits.size()));
  }

  private Object[] arguments() {
    return arguments(pick(3));
  }

  private Object[] arguments(int count) {
    Object[] arguments = new Object[count];
    Arrays.setAll(arguments, unused -> value());
    return arguments;
  }

  private Object value() {
    boolean primitive = made.isEmpty() || pick(3) > 0;
    Object value = primitive ? PRIMITIVES[pick(PRIMITIVES.length)] : made.get(pick(made.size()));
    story.append(' ').append(Errors.describe(value));
    return value;
  }

  private int pick(int bound) {
    return at < input.length ? (input[at++] & 0xff) % bound : 0;
  }
}
