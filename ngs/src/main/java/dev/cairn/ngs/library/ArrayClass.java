package dev.cairn.ngs.library;

import dev.cairn.ngs.runtime.Arguments;
import dev.cairn.ngs.runtime.Builtin;
import dev.cairn.ngs.runtime.Conversions;
import dev.cairn.ngs.runtime.JsArray;
import dev.cairn.ngs.runtime.JsString;
import dev.cairn.ngs.runtime.Realm;
import dev.cairn.ngs.runtime.Special;
import java.util.Arrays;
import java.util.Collections;
import org.jspecify.annotations.Nullable;

/** {@code Array}, and the methods of arrays. */
final class ArrayClass extends Builtin {
  private final JsString comma = JsString.constant(",");

  ArrayClass(Realm realm) {
    super(realm, "Array");
  }

  @Override
  protected Object apply(Arguments call) {
    return construct(call);
  }

  @Override
  protected Object construct(Arguments call) {
    if (call.count == 1 && call.get(0) instanceof Integer length) {
      if (length < 0) {
        throw call.wrongType();
      }
      return JsArray.ofLength(realm, length);
    }
    return constructLiteral(call);
  }

  @Override
  protected Object constructLiteral(Arguments call) {
    return JsArray.of(realm, call.from(0));
  }

  @Override
  protected @Nullable Object invokeOn(Object receiver, Arguments call) {
    JsArray array = (JsArray) receiver;
    return switch (call.name) {
      case "push" -> push(array, call.expectAtLeast(1));
      case "pop" -> removeOne(array, call, array.length() - 1);
      case "shift" -> removeOne(array, call, 0);
      case "unshift" -> unshift(array, call.expectAtLeast(1));
      case "concat" -> concat(array, call);
      case "join" -> join(array, call.expect(0, 1));
      case "toString" -> join(array, call.expect(0));
      case "reverse" -> reverse(array, call);
      case "slice" -> slice(array, call.expect(1, 2));
      case "splice" -> splice(array, call.expectAtLeast(2));
      case "sort" -> Sorter.sort(array, call.expect(0, 1));
      default -> null;
    };
  }

  private Object push(JsArray array, Arguments call) {
    for (int i = 0; i < call.count; i++) {
      array.add(realm, call.get(i));
    }
    return call.get(call.count - 1);
  }

  private Object removeOne(JsArray array, Arguments call, int index) {
    call.expect(0);
    Object item = array.get(index);
    if (array.length() > 0) {
      replace(array, index, 1, NO_REST);
    }
    return item;
  }

  private Object unshift(JsArray array, Arguments call) {
    replace(array, 0, 0, call.from(0));
    return array.length();
  }

  private void replace(JsArray array, int start, int removed, Object[] inserted) {
    int tail = array.length() - start - removed;
    long length = (long) start + inserted.length + tail;
    realm.work(tail);
    array.resize(realm, Math.max(length, array.length()));
    System.arraycopy(array.items(), start + removed, array.items(), start + inserted.length, tail);
    System.arraycopy(inserted, 0, array.items(), start, inserted.length);
    array.resize(realm, length);
  }

  private Object concat(JsArray array, Arguments call) {
    JsArray result = copy(array, 0, array.length());
    for (int i = 0; i < call.count; i++) {
      if (!(call.get(i) instanceof JsArray other)) {
        throw call.wrongCount();
      }
      int start = result.length();
      result.resize(realm, (long) start + other.length());
      System.arraycopy(other.items(), 0, result.items(), start, other.length());
    }
    return result;
  }

  private Object join(JsArray array, Arguments call) {
    JsString separator = call.count == 0 ? comma : call.toJsString(0);
    JsString out = JsString.ofLength(realm, 0);
    // An array may hold itself.
    int depth = realm.enter();
    try {
      for (int i = 0; i < array.length(); i++) {
        if (i > 0) {
          out.append(realm, separator);
        }
        realm.charge(1);
        out.append(realm, Conversions.toJsString(realm, array.get(i)));
      }
    } finally {
      realm.depth = depth;
    }
    return out;
  }

  private Object reverse(JsArray array, Arguments call) {
    call.expect(0);
    realm.work(array.length());
    Collections.reverse(Arrays.asList(array.items()).subList(0, array.length()));
    return Special.UNDEFINED;
  }

  private Object slice(JsArray array, Arguments call) {
    int start = fromEitherEnd(call.integer(0), array.length());
    int end = fromEitherEnd(call.integerOr(1, array.length()), array.length());
    return copy(array, start, Math.max(start, end));
  }

  /** A position within a length. A negative one counts from the end. */
  static int fromEitherEnd(int position, int length) {
    return position < 0 ? Math.max(0, position + length) : Math.min(position, length);
  }

  private JsArray copy(JsArray array, int start, int end) {
    JsArray copy = JsArray.ofLength(realm, end - start);
    System.arraycopy(array.items(), start, copy.items(), 0, end - start);
    return copy;
  }

  private Object splice(JsArray array, Arguments call) {
    int start = call.integer(0);
    int wanted = call.integer(1);
    if (wanted == 0 && call.count == 2) {
      throw call.wrongCount();
    } else if (start < 0) {
      throw call.wrongType();
    }
    array.resize(realm, Math.max(start, array.length()));
    int removed = (int) Math.min(Integer.toUnsignedLong(wanted), array.length() - start);
    Object result = removed == 0 ? Special.UNDEFINED : copy(array, start, start + removed);
    replace(array, start, removed, call.from(2));
    return result;
  }
}
