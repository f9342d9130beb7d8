package dev.cairn.avm2.library.standard;

import dev.cairn.avm2.library.LetterCase;
import dev.cairn.avm2.library.Texts;
import dev.cairn.avm2.library.regexp.Search;
import dev.cairn.avm2.runtime.ArrayObject;
import dev.cairn.avm2.runtime.Avm;
import dev.cairn.avm2.runtime.Definition;
import dev.cairn.avm2.runtime.FunctionObject;
import dev.cairn.avm2.runtime.Undefined;
import dev.cairn.avm2.runtime.Values;
import org.jspecify.annotations.Nullable;

/** The class String. */
public final class StringClass {
  /** One-character strings are made so often that they are worth sharing. */
  private static final @Nullable String[] CHARACTERS = new String[256];

  private StringClass() {}

  public static Definition define() {
    return Definition.ofClass("", "String", StringClass.class)
        .isFinal()
        .members(
            """
            @call(...arguments) -> convert
            @construct(...arguments) -> convert
            static const length:int = 1
            static AS3 proto fromCharCode(...codes):String
            get length():int
            AS3 proto indexOf(wanted:String = "undefined", from:Number = 0):int
            AS3 proto lastIndexOf(wanted:String = "undefined", from:Number = 0x7fffffff):int
            AS3 proto charAt(index:Number = 0):String
            AS3 proto charCodeAt(index:Number = 0):Number
            AS3 proto concat(...arguments):String
            AS3 proto localeCompare(other = undefined):int
            AS3 proto match(pattern = undefined):Array
            AS3 proto replace(pattern = undefined, replacement = undefined):String
            AS3 proto search(pattern = undefined):int
            AS3 proto slice(start:Number = 0, end:Number = 0x7fffffff):String
            AS3 proto split(separator = undefined, limit = 0xffffffff):Array
            AS3 proto substring(start:Number = 0, end:Number = 0x7fffffff):String
            AS3 proto substr(start:Number = 0, length:Number = 0x7fffffff):String
            AS3 proto toLowerCase():String
            AS3 proto toLocaleLowerCase():String -> toLowerCase
            AS3 proto toUpperCase():String
            AS3 proto toLocaleUpperCase():String -> toUpperCase
            AS3 toString():String -> itself
            AS3 valueOf():String -> itself
            proto toString():String -> receiverText
            proto valueOf() -> receiverValue

            """);
  }

  public static Object convert(@Nullable Object[] arguments) {
    return arguments.length == 0 ? "" : Values.toString(arguments[0]);
  }

  public static String fromCharCode(Avm avm, @Nullable Object[] codes) {
    if (codes.length == 1) {
      return character((char) Values.toInt(codes[0]));
    }
    char[] characters = new char[codes.length];
    for (int i = 0; i < codes.length; i++) {
      characters[i] = (char) Values.toInt(codes[i]);
    }
    return avm.counted(new String(characters));
  }

  private static String character(char c) {
    if (c >= CHARACTERS.length) {
      return String.valueOf(c);
    }
    String known = CHARACTERS[c];
    if (known == null) {
      known = String.valueOf(c);
      CHARACTERS[c] = known;
    }
    return known;
  }

  public static int getLength(String self) {
    return self.length();
  }

  public static String itself(String self) {
    return self;
  }

  public static String receiverText(Avm avm, Object self) {
    return (String) Primitives.receiver(avm, self, "String", "toString", "");
  }

  public static Object receiverValue(Avm avm, Object self) {
    return Primitives.receiver(avm, self, "String", "valueOf", "");
  }

  public static int indexOf(Avm avm, String self, @Nullable String wanted, double from) {
    return wanted == null ? -1 : Texts.indexOf(avm, self, wanted, (int) from);
  }

  public static int lastIndexOf(Avm avm, String self, @Nullable String wanted, double from) {
    int start = Double.isNaN(from) ? self.length() : (int) from;
    return wanted == null ? -1 : Texts.lastIndexOf(avm, self, wanted, start);
  }

  public static String charAt(String self, double index) {
    int at = (int) index;
    return at >= 0 && at < self.length() ? character(self.charAt(at)) : "";
  }

  public static double charCodeAt(String self, double index) {
    int at = (int) index;
    return at >= 0 && at < self.length() ? self.charAt(at) : Double.NaN;
  }

  public static String concat(Avm avm, String self, @Nullable Object[] arguments) {
    StringBuilder text = new StringBuilder();
    Texts.append(avm, text, self);
    for (Object argument : arguments) {
      Texts.append(avm, text, Values.toString(argument));
    }
    return text.toString();
  }

  /** Compares code units: the player knows no locale. */
  public static int localeCompare(Avm avm, String self, @Nullable Object other) {
    if (Values.isNullish(other) && avm.swfVersion < 11) {
      return self.isEmpty() ? 1 : 0;
    }
    String text = Texts.scanned(avm, Values.toString(other));
    int order = self.compareTo(text);
    return self.startsWith(text) || text.startsWith(self) ? Integer.signum(order) : order;
  }

  public static @Nullable ArrayObject match(Avm avm, String self, @Nullable Object pattern) {
    return RegExpClass.from(avm, pattern).match(self);
  }

  public static int search(Avm avm, String self, @Nullable Object pattern) {
    Search search = RegExpClass.from(avm, pattern).in(self);
    return search.find(0) ? search.start() : -1;
  }

  public static String replace(
      Avm avm, String self, @Nullable Object pattern, @Nullable Object replacement) {
    Object with =
        replacement instanceof FunctionObject ? replacement : Values.toString(replacement);
    if (pattern instanceof RegExpObject regExp) {
      return new Replacer(regExp, self).replace(with);
    }
    String wanted = Values.toString(pattern);
    int at = Texts.indexOf(avm, self, wanted, 0);
    if (at < 0) {
      return self;
    }
    // With a plain string to look for, the player gives $ no meaning.
    Object inserted =
        with instanceof FunctionObject function
            ? function.call(Undefined.VALUE, wanted, at, self)
            : with;
    return concat(
        avm, self.substring(0, at), new Object[] {inserted, self.substring(at + wanted.length())});
  }

  public static ArrayObject split(
      Avm avm, String self, @Nullable Object separator, @Nullable Object limit) {
    long most = Values.isNullish(limit) ? ArrayObject.MOST_ELEMENTS : Values.toUint(limit);
    if (most == 0 || self.isEmpty()) {
      return most == 0 ? avm.newArray() : avm.newArray(self);
    }
    if (separator instanceof RegExpObject regExp) {
      return regExp.split(self, most);
    }
    String between = Values.toString(separator);
    ArrayObject parts = avm.newArray();
    if (between.isEmpty()) {
      for (int i = 0; i < Math.min(self.length(), most); i++) {
        parts.push(character(self.charAt(i)));
      }
      return parts;
    }
    for (int start = 0; start <= self.length() && parts.length() < most; ) {
      int found = Texts.indexOf(avm, self, between, start);
      int end = found < 0 ? self.length() : found;
      parts.push(part(avm, self, start, end));
      start = end + between.length();
    }
    return parts;
  }

  public static String slice(Avm avm, String self, double start, double end) {
    return part(avm, self, fromEitherEnd((int) start, self), fromEitherEnd((int) end, self));
  }

  public static String substring(Avm avm, String self, double start, double end) {
    int first = Math.max(0, Math.min((int) start, self.length()));
    int second = Math.max(0, Math.min((int) end, self.length()));
    return part(avm, self, Math.min(first, second), Math.max(first, second));
  }

  /** A negative length that reaches before the first character counts from the end. */
  public static String substr(Avm avm, String self, double start, double length) {
    int first = fromEitherEnd((int) start, self);
    return part(avm, self, first, fromEitherEnd((long) first + (int) length, self));
  }

  private static int fromEitherEnd(long index, String text) {
    return (int) (index < 0 ? Math.max(0, index + text.length()) : Math.min(index, text.length()));
  }

  private static String part(Avm avm, String text, int start, int end) {
    return end <= start ? "" : avm.counted(text.substring(start, end));
  }

  public static String toLowerCase(Avm avm, String self) {
    return Texts.lowerCase(avm, self);
  }

  public static String toUpperCase(Avm avm, String self) {
    if (self.length() == 1) {
      return character(LetterCase.upper(self.charAt(0)));
    }
    return Texts.upperCase(avm, self);
  }
}
