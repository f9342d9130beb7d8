package dev.cairn.avm2.fuzz;

import dev.cairn.avm2.catalog.Catalog;
import dev.cairn.avm2.library.amf.Amf;
import dev.cairn.avm2.library.bytes.ByteArrayObject;
import dev.cairn.avm2.runtime.Avm;
import dev.cairn.avm2.runtime.AvmError;
import dev.cairn.avm2.runtime.ScriptObject;
import dev.cairn.core.LimitException;
import dev.cairn.core.Limits;
import java.util.ArrayList;
import java.util.List;

/** Any bytes, read as XML, as AMF or as packed data, give a value, a guest's error or a limit. */
public final class DataFuzzer {
  private static final List<String> FORMATS =
      List.of("xml", "amf0", "amf3", "zlib", "deflate", "lzma");
  private static final String MARKUP =
      "<?xml v?><!DOCTYPE a [<!x>]><a xmlns='u' xmlns:p='v' p:k=\"&#x41;\"><p:b/>&lt;<![CDATA[]]></a>";

  private DataFuzzer() {}

  /** The last byte picks the format. */
  public static void fuzzerTestOneInput(byte[] input) {
    if (input.length == 0) {
      return;
    }
    Avm avm = new Avm(new Catalog(), Avm2Fuzzer.LIMITS, 21, line -> {});
    String format = FORMATS.get((input[input.length - 1] & 0xff) % FORMATS.size());
    try {
      ByteArrayObject bytes = ByteArrayObject.empty(avm);
      bytes.write(input, 0, input.length - 1);
      bytes.setPosition(0);
      bytes.setObjectEncoding(format.equals("amf0") ? 0 : 3);
      switch (format) {
        case "xml" -> ((ScriptObject) avm.construct("XMLList", bytes.text())).invoke("toXMLString");
        case "amf0", "amf3" -> Amf.writeObject(bytes, Amf.readObject(bytes));
        default -> bytes.uncompress(format);
      }
    } catch (AvmError | LimitException | StackOverflowError refusal) {
      // An instance makes error #1023 of an overflow, as when an array that holds itself is
      // printed.
    }
  }

  /** One valid input of each format. */
  static List<byte[]> seeds() {
    Avm avm = new Avm(new Catalog(), Limits.DEFAULT, 21, null);
    ScriptObject table = (ScriptObject) avm.construct("Dictionary");
    table.set("vector", avm.vectorType(avm.stringType()).classObject().construct(2));
    ScriptObject loop = avm.newObject();
    loop.set(
        "all",
        avm.newArray(
            loop, 1, 0.5, "all", table, avm.construct("Date", 0), avm.construct("XML", "<a/>")));
    List<byte[]> seeds = new ArrayList<>();
    for (String format : FORMATS) {
      ByteArrayObject bytes = ByteArrayObject.empty(avm);
      if (format.startsWith("amf")) {
        bytes.setObjectEncoding(format.equals("amf0") ? 0 : 3);
        Amf.writeObject(bytes, loop);
      } else {
        bytes.writeUTFBytes(MARKUP);
        if (!format.equals("xml")) {
          bytes.compress(format);
        }
      }
      bytes.writeByte(FORMATS.indexOf(format));
      seeds.add(java.util.Arrays.copyOf(bytes.store.data, bytes.store.length));
    }
    return seeds;
  }
}
