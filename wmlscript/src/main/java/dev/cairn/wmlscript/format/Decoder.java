package dev.cairn.wmlscript.format;

import dev.cairn.core.Diagnostic;
import dev.cairn.core.InputException;
import dev.cairn.core.internal.ByteReader;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Reads bytecode, with those checks of WAP-193, 11.1 that concern counts, sizes and types. */
public final class Decoder extends ByteReader {
  static final int LONGEST_INTEGER = 5;

  private final Map<Integer, Integer> padding = new TreeMap<>();
  private final Map<String, Integer> sectionSizes = new LinkedHashMap<>();
  private int integersRead;
  private int sectionStart;

  private Decoder(byte[] bytes) {
    super(bytes);
  }

  public static Unit decode(byte[] bytes) {
    return new Decoder(bytes).unit();
  }

  /** The size of each section, in the order of the file. */
  public static Map<String, Integer> sectionSizes(byte[] bytes) {
    Decoder decoder = new Decoder(bytes);
    decoder.unit();
    return decoder.sectionSizes;
  }

  /** Bytecode has no magic number, but its header gives a version and the size of the rest. */
  public static boolean hasHeader(byte[] bytes) {
    Decoder decoder = new Decoder(bytes);
    try {
      decoder.header();
      return decoder.remaining() >= 5;
    } catch (InputException other) {
      return false;
    }
  }

  private Unit unit() {
    Bounds.checkSize(data.length, Bounds.UNIT_BYTES, "the bytecode");
    int version = header();
    endSection("header");

    int constantCount = multiByte16("the number of constants");
    int characterSet = multiByte16("the character set");
    List<Constant> constants = new ArrayList<>(count(constantCount, 1, "constants"));
    while (constants.size() < constantCount) {
      constants.add(constant());
    }
    endSection("constants");

    int pragmaCount = count(multiByte16("the number of pragmas"), 2, "pragmas");
    List<Pragma> pragmas = new ArrayList<>(pragmaCount);
    while (pragmas.size() < pragmaCount) {
      pragmas.add(pragma());
    }
    endSection("pragmas");

    int functionCount = count(u8(), 3, "functions");
    List<Export> exports = exports();
    endSection("names");
    List<Function> functions = functions(functionCount, exports);
    endSection("functions");
    if (!atEnd()) {
      throw malformed(position, remaining() + " bytes follow the last function");
    }
    return new Unit(version, characterSet, constants, pragmas, exports, functions, padding, null);
  }

  private int header() {
    int version = u8();
    if (version > Unit.VERSION) {
      throw malformed(
          0, "expected bytecode version 1.0 or 1.1, found " + Unit.versionText(version));
    }
    long size = multiByte(0xffff_ffffL, "the size of the bytecode");
    if (size != remaining()) {
      throw malformed(1, "the header declares " + size + " bytes, but " + remaining() + " follow");
    }
    return version;
  }

  private Constant constant() {
    int place = position;
    Constant.Type type = type(Constant.Type.values(), "constant");
    return switch (type) {
      case INT8 -> Constant.of(type, (byte) u8(), place);
      case INT16 -> Constant.of(type, (short) u16be(), place);
      case INT32, FLOAT32 -> Constant.of(type, i32be(), place);
      case EMPTY -> Constant.of(type, 0, place);
      case UTF8, EXTERNAL -> new Constant(type, 0, sized("bytes of a string"), place);
    };
  }

  private Pragma pragma() {
    int place = position;
    Pragma.Type type = type(Pragma.Type.values(), "pragma");
    int[] operands = new int[type.operandCount()];
    for (int i = 0; i < operands.length; i++) {
      operands[i] = multiByte16("a constant index");
    }
    return new Pragma(type, operands, place);
  }

  private List<Export> exports() {
    int count = count(u8(), 2, "function names");
    List<Export> exports = new ArrayList<>(count);
    while (exports.size() < count) {
      int place = position;
      int function = u8();
      byte[] name = bytes(count(u8(), 1, "bytes of a function name"));
      exports.add(new Export(new String(name, StandardCharsets.ISO_8859_1), function, place));
    }
    return exports;
  }

  private List<Function> functions(int count, List<Export> exports) {
    List<Function> functions = new ArrayList<>(count);
    int codeBytes = 0;
    while (functions.size() < count) {
      int arguments = u8();
      int locals = u8();
      byte[] code = sized("bytes of code");
      int place = position - code.length;
      codeBytes += code.length;
      if (codeBytes > Bounds.CODE_BYTES) {
        throw new InputException(
            InputException.Kind.TOO_LARGE, Diagnostic.atOffset(place, Bounds.TOO_MUCH_CODE));
      }
      String name = nameOf(functions.size(), exports);
      functions.add(new Function(name, arguments, locals, code, place, null));
    }
    return functions;
  }

  private static String nameOf(int function, List<Export> exports) {
    for (Export export : exports) {
      if (export.function() == function && Export.isName(export.name())) {
        return export.name();
      }
    }
    return "$" + function;
  }

  private <T> T type(T[] types, String what) {
    int code = u8();
    if (code >= types.length) {
      String expected = "expected a " + what + " type from 0 to " + (types.length - 1);
      throw malformed(position - 1, expected + ", found the reserved type " + code);
    }
    return types[code];
  }

  private byte[] sized(String what) {
    return bytes(count(multiByte(0xffff_ffffL, "a size"), 1, what));
  }

  private int multiByte16(String what) {
    return (int) multiByte(0xffff, what);
  }

  private long multiByte(long maximum, String what) {
    int start = position;
    long value = 0;
    int octet;
    do {
      octet = u8();
      value = (value << 7) | (octet & 0x7f);
      if (value > maximum || position - start > LONGEST_INTEGER) {
        throw malformed(start, what + " does not fit in " + Long.bitCount(maximum) + " bits");
      }
    } while (octet >= 0x80);
    if (data[start] == (byte) 0x80) {
      padding.put(integersRead, position - start);
    }
    integersRead++;
    return value;
  }

  private void endSection(String name) {
    sectionSizes.put(name, position - sectionStart);
    sectionStart = position;
  }
}
