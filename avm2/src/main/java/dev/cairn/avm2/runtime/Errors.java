package dev.cairn.avm2.runtime;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Properties;
import org.jspecify.annotations.Nullable;

/**
 * Makes the errors that the virtual machine and the library throw. The arguments fill the
 * placeholders of the numbered message in {@code errors.properties}.
 */
public final class Errors {
  private static final class Table {
    static final Properties MESSAGES = load();

    private static Properties load() {
      Properties messages = new Properties();
      try (InputStream in = Errors.class.getResourceAsStream("errors.properties")) {
        messages.load(in);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      return messages;
    }
  }

  private Errors() {}

  /** An error of any built-in class, given by its local name. */
  public static AvmError of(String className, int id, @Nullable Object... arguments) {
    return new AvmError(className, id, message(id, arguments));
  }

  /** An error with a message that is not in the table. */
  public static AvmError withText(String className, int id, String text) {
    return new AvmError(className, id, text);
  }

  public static AvmError typeError(int id, @Nullable Object... arguments) {
    return of("TypeError", id, arguments);
  }

  public static AvmError rangeError(int id, @Nullable Object... arguments) {
    return of("RangeError", id, arguments);
  }

  public static AvmError referenceError(int id, @Nullable Object... arguments) {
    return of("ReferenceError", id, arguments);
  }

  public static AvmError argumentError(int id, @Nullable Object... arguments) {
    return of("ArgumentError", id, arguments);
  }

  public static AvmError verifyError(int id, @Nullable Object... arguments) {
    return of("VerifyError", id, arguments);
  }

  /** For input that is past one of Cairn's own limits. */
  public static AvmError tooLarge(String what) {
    return withText("VerifyError", 1107, "Error #1107: " + what + ".");
  }

  public static AvmError outOfMemory() {
    return of("Error", 1000);
  }

  /** For a property of null or of undefined. */
  public static AvmError nullReference(@Nullable Object value) {
    return typeError(value == Undefined.VALUE ? 1010 : 1009);
  }

  public static AvmError coercionFailed(@Nullable Object value, Traits type) {
    return typeError(1034, describe(value), type);
  }

  /** Answers a parameter, or throws Error #2007 if it is null. */
  public static <T> T nonNull(@Nullable T value, String parameter) {
    if (value == null) {
      throw typeError(2007, parameter);
    }
    return value;
  }

  /** A value as messages show it, without running guest code. */
  public static String describe(@Nullable Object value) {
    if (value instanceof ScriptObject object) {
      return object.describe();
    }
    return value instanceof String text ? '"' + text + '"' : Values.toString(value);
  }

  /** The text for a number, with its placeholders. */
  public static String template(int id) {
    String text = Table.MESSAGES.getProperty(Integer.toString(id));
    return "Error #" + id + (text == null ? "" : ": " + text);
  }

  public static String message(int id, @Nullable Object... arguments) {
    String template = template(id);
    StringBuilder text = new StringBuilder();
    int at = 0;
    while (at < template.length()) {
      char c = template.charAt(at++);
      int index = c == '%' && at < template.length() ? template.charAt(at) - '1' : -1;
      if (index < 0 || index > 8) {
        text.append(c);
        continue;
      }
      if (index < arguments.length) {
        Object argument = arguments[index];
        text.append(argument instanceof Double ? Values.toString(argument) : argument);
      }
      at++;
    }
    return text.toString();
  }
}
