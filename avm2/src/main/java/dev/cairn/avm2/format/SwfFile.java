package dev.cairn.avm2.format;

import dev.cairn.core.Diagnostic;
import dev.cairn.core.InputException;
import dev.cairn.core.internal.ByteReader;
import dev.cairn.core.internal.ByteWriter;
import dev.cairn.core.internal.LenientUtf8;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A movie: its code, its root class, and its other tags, which are kept but not understood. */
public final class SwfFile {
  /** The most bytes that a movie may unpack to. */
  public static final int MAX_BYTES = 1 << 28;

  private static final int MAX_TAGS = 1_000_000;
  private static final int END = 0;
  private static final int SHOW_FRAME = 1;
  private static final int DO_ABC_UNNAMED = 72;
  private static final int SYMBOL_CLASS = 76;
  private static final int DO_ABC = 82;
  private static final int DEFINE_BINARY_DATA = 87;
  private static final int LONG_TAG = 0x3f;

  /** The tags that define a character, such as a shape or a sound. Each begins with its id. */
  private static final Set<Integer> DEFINITIONS =
      Set.of(
          2, 6, 7, 10, 11, 14, 20, 21, 22, 32, 33, 34, 35, 36, 37, 39, 46, 48, 60, 75, 83, 84, 87,
          90, 91);

  /** A tag. Its offsets are in the unpacked movie: of its header, its body, and its end. */
  public record Tag(int code, int start, int bodyStart, int end) {
    public boolean holdsCode() {
      return code == DO_ABC || code == DO_ABC_UNNAMED;
    }
  }

  private final SwfCompression compression;
  private final byte[] movie;
  private final int firstTag;
  private final List<Tag> tags = new ArrayList<>();
  private final List<AbcBlock> blocks = new ArrayList<>();
  private final Map<Integer, byte[]> binaryData = new HashMap<>();
  private final Map<String, byte[]> embeddedFiles = new HashMap<>();
  private @Nullable String rootClass;

  private SwfFile(SwfCompression compression, byte[] movie) {
    this.compression = compression;
    this.movie = movie;
    ByteReader in = new ByteReader(movie, SwfCompression.HEADER, movie.length);
    int frameSizeBits = 5 + 4 * (in.peek() >> 3);
    in.skip((frameSizeBits + 7) / 8 + 4);
    firstTag = in.position();
    while (!in.atEnd()) {
      int start = in.position();
      int header = in.u16le();
      if (header >> 6 == END) {
        break;
      }
      if (tags.size() == MAX_TAGS) {
        throw tooLarge(start, "the movie has more tags than the limit of " + MAX_TAGS);
      }
      int length = (header & LONG_TAG) == LONG_TAG ? in.i32le() : header & LONG_TAG;
      add(new Tag(header >> 6, start, in.skip(Integer.toUnsignedLong(length)), in.position()));
    }
    linkSymbols();
  }

  public static boolean isSwf(byte[] bytes) {
    return SwfCompression.of(bytes) != null;
  }

  /** The movie that a file is or, as a library, holds. Null if the file is neither. */
  public static @Nullable SwfFile within(byte[] file) {
    if (SwcFile.isZip(file)) {
      return SwcFile.read(file);
    }
    return isSwf(file) ? read(file) : null;
  }

  /** Unpacks a movie and finds its tags, or throws {@link InputException}. */
  public static SwfFile read(byte[] file) {
    ByteReader in = new ByteReader(file);
    SwfCompression compression = SwfCompression.of(file);
    if (compression == null) {
      throw in.malformed(0, "expected a movie, which begins with FWS, CWS or ZWS");
    }
    in.skip(4);
    long length = Integer.toUnsignedLong(in.i32le());
    if (length > MAX_BYTES) {
      throw tooLarge(4, "the movie declares " + length + " bytes; the limit is " + MAX_BYTES);
    }
    if (length < SwfCompression.HEADER) {
      throw in.malformed(4, "the movie declares only " + length + " bytes");
    }
    try {
      return new SwfFile(compression, compression.unpack(file, (int) length));
    } catch (OutOfMemoryError e) {
      throw tooLarge(4, "the movie's " + length + " bytes do not fit in the Java heap");
    }
  }

  static InputException tooLarge(int offset, String message) {
    return new InputException(InputException.Kind.TOO_LARGE, Diagnostic.atOffset(offset, message));
  }

  private void add(Tag tag) {
    tags.add(tag);
    ByteReader body = bodyOf(tag);
    if (tag.holdsCode()) {
      boolean lazy = tag.code() == DO_ABC && (body.i32le() & 1) != 0;
      String name = tag.code() == DO_ABC ? string(body) : "";
      blocks.add(new AbcBlock(name, lazy, body.bytes(body.remaining())));
    } else if (tag.code() == DEFINE_BINARY_DATA) {
      int id = body.u16le();
      body.skip(4); // Reserved.
      binaryData.putIfAbsent(id, body.bytes(body.remaining()));
    }
  }

  /**
   * A class may be linked to a character before that is defined. One linked to none is the root.
   */
  private void linkSymbols() {
    BitSet characters = new BitSet();
    for (Tag tag : tags) {
      if (DEFINITIONS.contains(tag.code()) && tag.end() - tag.bodyStart() >= 2) {
        characters.set(bodyOf(tag).u16le());
      }
    }
    String unattached = null;
    for (Tag tag : tags) {
      if (tag.code() != SYMBOL_CLASS) {
        continue;
      }
      ByteReader body = bodyOf(tag);
      for (int count = body.u16le(); count > 0; count--) {
        int id = body.u16le();
        String name = string(body);
        if (id == 0 && rootClass == null) {
          rootClass = name;
        } else if (binaryData.containsKey(id)) {
          embeddedFiles.putIfAbsent(name, binaryData.get(id));
        } else if (unattached == null && !characters.get(id)) {
          unattached = name;
        }
      }
    }
    rootClass = rootClass != null ? rootClass : unattached;
  }

  private ByteReader bodyOf(Tag tag) {
    return new ByteReader(movie, tag.bodyStart(), tag.end());
  }

  private String string(ByteReader in) {
    int start = in.position();
    int end = start;
    while (in.u8() != 0) {
      end++;
    }
    return LenientUtf8.decode(movie, start, end);
  }

  public int version() {
    return movie[3] & 0xff;
  }

  public SwfCompression compression() {
    return compression;
  }

  public List<Tag> tags() {
    return tags;
  }

  /** The code of every frame, in order. */
  public List<AbcBlock> blocks() {
    return blocks;
  }

  /** The embedded files, by the names of the classes that are linked to them. */
  public Map<String, byte[]> embeddedFiles() {
    return embeddedFiles;
  }

  /** The class linked to the root, as in {@code com.example.Main}, or null if there is none. */
  public @Nullable String rootClass() {
    return rootClass;
  }

  /**
   * This movie with other code, packed as it was. Each block takes the place of the old one at its
   * index. Further ones follow the last, or go into the first frame if the movie had no code.
   */
  public byte[] withCode(List<AbcBlock> code) {
    ByteWriter body = new ByteWriter();
    body.bytes(movie, SwfCompression.HEADER, firstTag - SwfCompression.HEADER);
    Iterator<AbcBlock> next = code.iterator();
    int placesLeft = blocks.size();
    for (Tag tag : tags) {
      if (tag.holdsCode()) {
        placesLeft--;
        if (next.hasNext()) {
          write(next.next(), tag.code(), body);
        }
      }
      if (placesLeft == 0
          && (tag.holdsCode() || tag.code() == SYMBOL_CLASS || tag.code() == SHOW_FRAME)) {
        next.forEachRemaining(block -> write(block, DO_ABC, body));
      }
      if (!tag.holdsCode()) {
        body.bytes(movie, tag.start(), tag.end() - tag.start());
      }
    }
    next.forEachRemaining(block -> write(block, DO_ABC, body));
    body.u16le(END);
    return pack(compression, version(), body);
  }

  /** A movie of one empty frame, with this code. */
  public static byte[] create(int version, @Nullable String rootClass, List<AbcBlock> code) {
    ByteWriter body = new ByteWriter();
    // An empty stage, 24 frames a second, one frame; then FileAttributes, saying ActionScript 3.
    body.bytes(new byte[] {0, 0, 24, 1, 0, 0x44, 0x11, 8, 0, 0, 0});
    code.forEach(block -> write(block, DO_ABC, body));
    if (rootClass != null) {
      byte[] name = LenientUtf8.encode(rootClass);
      tagHeader(SYMBOL_CLASS, name.length + 5, body);
      body.u16le(1);
      body.u16le(0);
      body.bytes(name);
      body.u8(0);
    }
    body.u16le(SHOW_FRAME << 6);
    body.u16le(END);
    return pack(SwfCompression.ZLIB, version, body);
  }

  private static byte[] pack(SwfCompression compression, int version, ByteWriter body) {
    ByteWriter file = new ByteWriter();
    file.bytes(new byte[] {(byte) compression.signature, 'W', 'S', (byte) version});
    file.i32le(SwfCompression.HEADER + body.size());
    compression.pack(body.toByteArray(), file);
    return file.toByteArray();
  }

  private static void write(AbcBlock block, int oldTag, ByteWriter out) {
    if (oldTag == DO_ABC_UNNAMED && !block.lazy() && block.name().isEmpty()) {
      tagHeader(DO_ABC_UNNAMED, block.bytes().length, out);
    } else {
      byte[] name = LenientUtf8.encode(block.name());
      tagHeader(DO_ABC, 5 + name.length + block.bytes().length, out);
      out.i32le(block.lazy() ? 1 : 0);
      out.bytes(name);
      out.u8(0);
    }
    out.bytes(block.bytes());
  }

  private static void tagHeader(int code, int length, ByteWriter out) {
    out.u16le(code << 6 | LONG_TAG);
    out.i32le(length);
  }
}
