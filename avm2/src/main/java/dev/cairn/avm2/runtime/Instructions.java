package dev.cairn.avm2.runtime;

import dev.cairn.avm2.lexical.XmlText;
import dev.cairn.jvm.FreshStack;
import java.util.Arrays;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;

/** The instructions that compiled code leaves to a call, apart from those on properties. */
public final class Instructions {
  private Instructions() {}

  /** The null check of a value whose type rules out undefined. */
  public static Object requireNonNull(@Nullable Object value) {
    if (value == null) {
      throw Errors.nullReference(null);
    }
    return value;
  }

  public static void charge(Avm avm, int instructions) {
    avm.meter.charge(instructions);
  }

  public static void enterCall(Avm avm) {
    avm.meter.push();
  }

  public static void leaveCall(Avm avm) {
    avm.meter.pop();
  }

  public static Object boxWhole(long value) {
    return value == (int) value ? (Object) (int) value : (Object) (double) value;
  }

  /** The remainder of whole numbers, which may be NaN or negative zero. */
  public static double wholeModulo(long dividend, long divisor) {
    if (dividend >= 0 && divisor > 0) {
      return (dividend | divisor) >>> 31 == 0
          ? (int) dividend % (int) divisor
          : (double) (dividend % divisor);
    }
    return (double) dividend % (double) divisor;
  }

  /** The remainder of ints, converted to an int. */
  public static int intModulo(int dividend, int divisor) {
    return divisor == 0 ? 0 : dividend % divisor;
  }

  public static @Nullable Object as(@Nullable Object value, Traits type) {
    return type.isInstance(value) ? value : null;
  }

  public static Throwable thrown(@Nullable Object value) {
    return new AvmError(value);
  }

  /** What a handler receives. A limit, or an exception of the host, passes through. */
  public static @Nullable Object caught(Throwable thrown, Avm avm) throws Throwable {
    if (thrown instanceof AvmError error) {
      return error.value(avm);
    }
    if (!(thrown instanceof StackOverflowError || thrown instanceof OutOfMemoryError)) {
      throw thrown;
    }
    // A class that is first loaded with the stack still nearly full would be broken for good.
    return FreshStack.call(
        new Callable<>() {
          @Override
          public Object call() {
            int id = thrown instanceof StackOverflowError ? 1023 : 1000;
            return Objects.requireNonNull(Errors.of("Error", id).value(avm));
          }
        });
  }

  /** The pairs are names and values. Of equal names the first wins, as in Adobe's player. */
  public static Object newObject(@Nullable Object[] pairs, Avm avm) {
    ScriptObject object = avm.newObject();
    if (pairs.length > 0) {
      PropertyTable table = new PropertyTable(pairs.length / 2);
      for (int i = 0; i < pairs.length; i += 2) {
        Object key = Multiname.keyOf((String) requireNonNull(pairs[i]));
        if (table.find(key) < 0) {
          table.put(key, pairs[i + 1], avm);
        }
      }
      object.table = table;
    }
    return object;
  }

  public static Object newArray(@Nullable Object[] elements, Avm avm) {
    return avm.newArray(elements);
  }

  /** For {@code new} on the slot of a class that has not been made yet. */
  public static void requireConstructor(@Nullable Object type) {
    if (type == null) {
      throw Errors.typeError(1007);
    }
  }

  public static Object newFunction(Method method, Object[] scopes) {
    method.avm.countObjectWith(scopes.length);
    method.linkIfCompiled();
    FunctionObject function = new FunctionObject(method, scopes);
    function.defaultXmlNamespace = method.avm.defaultXmlNamespace;
    return function;
  }

  /** A value as a function. A class, or another object that can be called, is wrapped in one. */
  public static Object callable(@Nullable Object value, Avm avm) {
    if (value instanceof FunctionObject) {
      return value;
    }
    return new FunctionObject(
        new UntypedMethod(avm) {
          @Override
          protected @Nullable Object run(@Nullable Object receiver, @Nullable Object[] arguments) {
            return Access.callValue(value, receiver, arguments);
          }
        });
  }

  public static Object restArray(@Nullable Object[] rest, Avm avm) {
    return new ArrayObject(avm.arrayType(), rest.clone());
  }

  /** The object {@code arguments}, from the parameters, how many were passed, and the rest. */
  public static Object argumentsArray(
      @Nullable Object[] parameters,
      int count,
      @Nullable Object[] rest,
      Method method,
      @Nullable Object callee,
      Object receiver) {
    int declared = Math.min(count, parameters.length);
    @Nullable Object[] all = Arrays.copyOf(parameters, declared + rest.length);
    System.arraycopy(rest, 0, all, declared, rest.length);
    ArrayObject arguments = new ArrayObject(method.avm.arrayType(), all);
    arguments.putHidden("callee", callee != null ? callee : new MethodClosure(method, receiver));
    return arguments;
  }

  public static Object applyType(@Nullable Object generic, @Nullable Object[] parameters, Avm avm) {
    if (generic != avm.type("Vector").classObject()) {
      throw Errors.typeError(1127);
    }
    if (parameters.length != 1) {
      throw Errors.typeError(1128, "Vector", 1, parameters.length);
    }
    if (parameters[0] instanceof ClassObject element) {
      return avm.vectorType(element.instanceTraits).classObject();
    }
    if (parameters[0] != null) {
      throw Errors.verifyError(1107);
    }
    return avm.vectorType(null).classObject();
  }

  public static void checkFilter(@Nullable Object value, Avm avm) {
    if (!(value instanceof ScriptObject object && object.isXml())) {
      throw Errors.typeError(1123, avm.traitsOf(value));
    }
  }

  public static String escapeAttribute(@Nullable Object value, Avm avm) {
    return avm.counted(XmlText.escapeAttribute(Values.toString(value)));
  }

  public static String escapeElement(@Nullable Object value, Avm avm) {
    return avm.counted(
        value instanceof ScriptObject object
            ? object.toMarkup()
            : XmlText.escapeElement(Values.toString(value)));
  }

  public static void setXmlNamespace(@Nullable Object uri, Avm avm) {
    avm.defaultXmlNamespace = Namespace.of(Values.toString(uri));
  }

  /** A primitive enumerates its prototype. */
  private static ScriptObject enumerated(@Nullable Object value, Avm avm) {
    return value instanceof ScriptObject object ? object : avm.traitsOf(value).prototype();
  }

  public static int hasNext(@Nullable Object value, int index, Avm avm) {
    return index < 0 || Values.isNullish(value) ? 0 : enumerated(value, avm).nextIndex(index);
  }

  /** What {@code hasnext2} goes on to when a value has no more properties, or null. */
  public static @Nullable Object nextEnumerated(@Nullable Object value, int index, Avm avm) {
    return index < 0 || Values.isNullish(value) ? null : enumerated(value, avm).proto;
  }

  public static @Nullable Object nextName(@Nullable Object value, int index, Avm avm) {
    return index <= 0 ? null : enumerated(value, avm).nameAt(index);
  }

  public static @Nullable Object nextValue(@Nullable Object value, int index, Avm avm) {
    return index <= 0 ? Undefined.VALUE : enumerated(value, avm).valueAt(index);
  }

  /** For an instruction that needs a class which was missing when it was compiled. */
  public static Throwable missingClass(String message) {
    return Errors.withText("VerifyError", 1014, message);
  }
}
