package dev.cairn.avm2.library.standard;

import dev.cairn.avm2.library.Texts;
import dev.cairn.avm2.runtime.Avm;
import dev.cairn.avm2.runtime.Definition;
import dev.cairn.avm2.runtime.Errors;
import dev.cairn.avm2.runtime.Undefined;
import dev.cairn.avm2.runtime.Values;
import org.jspecify.annotations.Nullable;

/** The class RegExp. */
public final class RegExpClass {
  private RegExpClass() {}

  public static Definition define() {
    return Definition.ofClass("", "RegExp", RegExpClass.class)
        .isDynamic()
        .instances(RegExpObject.class)
        .prototypeIsInstance()
        .members(
            """
            @call(...arguments) -> convert
            @construct(...arguments) -> create
            @init(pattern = undefined, options = undefined) -> ignore
            static const length:int = 1
            get source():String
            get global():Boolean
            get ignoreCase():Boolean
            get multiline():Boolean
            get lastIndex():int
            set lastIndex(index:int)
            get dotall():Boolean
            get extended():Boolean
            AS3 exec(text:String = "")
            AS3 test(text:String = ""):Boolean
            proto exec(text = "") -> execAny
            proto test(text = ""):Boolean -> testAny
            proto toString():String -> text
            """);
  }

  public static Object convert(Avm avm, @Nullable Object[] arguments) {
    return Values.argument(arguments, 0) instanceof RegExpObject same
            && Values.argument(arguments, 1) == Undefined.VALUE
        ? same
        : create(avm, arguments);
  }

  public static Object create(Avm avm, @Nullable Object[] arguments) {
    Object pattern = Values.argument(arguments, 0);
    Object options = Values.argument(arguments, 1);
    if (pattern instanceof RegExpObject other) {
      if (options != Undefined.VALUE) {
        throw Errors.typeError(1100);
      }
      return new RegExpObject(avm, other.getSource(), other.options());
    }
    String source = pattern == Undefined.VALUE ? "" : Values.toString(pattern);
    return new RegExpObject(
        avm,
        source,
        options == Undefined.VALUE
            ? afterSecondSlash(Texts.scanned(avm, source))
            : Values.toString(options));
  }

  /** Without options, the player looks for them as if the pattern were a literal. */
  private static String afterSecondSlash(String source) {
    int slashes = 0;
    for (int i = source.indexOf('/'); i >= 0; i = source.indexOf('/', i + 1)) {
      if (!source.startsWith("\\", i - 1) && ++slashes == 2) {
        return source.substring(i + 1);
      }
    }
    return "";
  }

  /** A subclass cannot pass its pattern on: its instances have the empty one. */
  public static void ignore(
      RegExpObject self, @Nullable Object pattern, @Nullable Object options) {}

  static RegExpObject from(Avm avm, @Nullable Object pattern) {
    return pattern instanceof RegExpObject regExp
        ? regExp
        : new RegExpObject(avm, Values.toString(pattern), "");
  }

  public static @Nullable Object execAny(RegExpObject self, @Nullable Object text) {
    return self.exec(Values.toString(text));
  }

  public static boolean testAny(RegExpObject self, @Nullable Object text) {
    return self.test(Values.toString(text));
  }

  public static String text(RegExpObject self) {
    return self.avm().counted("/" + self.getSource() + "/" + self.options());
  }
}
