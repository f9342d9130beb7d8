package dev.cairn.avm2.format;

import dev.cairn.core.Diagnostic;
import dev.cairn.core.InputException;
import dev.cairn.core.internal.ByteReader;
import dev.cairn.core.internal.ByteWriter;
import dev.cairn.core.internal.LenientUtf8;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** A movie: its code, its root class, and its other tags, which are kept but not understood. */
public final class SwfFile {
  /** The most bytes that a movie may unpack to. */
  public static final int MAX_BYTES = 1 << 28;

  private static final int MAX_TAGS = 1_000_000;
  private static final int END = 0;
  private static final int SHOW_FRAME = 1;
  private static final int DO_ABC_UNNAMED = 72;
  private static final int SYMBOL_CLASS = SwfSymbols.SYMBOL_CLASS;
  private static final int DO_ABC = 82;

  private static final int LONG_TAG = 0x3f;

  /**
   * A tag. Its offsets are in the unpacked movie: of its header, its body, and its end. Its frame
   * is counted from 0.
   */
  public record Tag(int code, int start, int bodyStart, int end, int frame) {
    public boolean holdsCode() {
      return code == DO_ABC || code == DO_ABC_UNNAMED;
    }
  }

  private final SwfCompression compression;
  private final byte[] movie;
  private final int firstTag;
  private final List<Tag> tags = new ArrayList<>();
  private final List<AbcBlock> blocks = new ArrayList<>();
  private final SwfSymbols symbols = new SwfSymbols();
  private final boolean hasEnd;

  /** Where the whole tags end. What follows is the End tag, or a tag that is cut short. */
  private final int tagsEnd;

  private int packedLength;

  private SwfFile(SwfCompression compression, byte[] movie) {
    this.compression = compression;
    this.movie = movie;
    ByteReader in = new ByteReader(movie, SwfCompression.HEADER, movie.length);
    int frameSizeBits = 5 + 4 * (in.peek() >> 3);
    in.skip((frameSizeBits + 7) / 8 + 4);
    firstTag = in.position();
    int frame = 0;
    Tag tag = nextTag(in, frame);
    while (tag != null && tag.code() != END) {
      if (tags.size() == MAX_TAGS) {
        throw tooLarge(tag.start(), "the movie has more tags than the limit of " + MAX_TAGS);
      }
      add(tag);
      frame += tag.code() == SHOW_FRAME ? 1 : 0;
      tag = nextTag(in, frame);
    }
    hasEnd = tag != null;
    tagsEnd = tags.isEmpty() ? firstTag : tags.get(tags.size() - 1).end();
  }

  /**
   * Reads a tag of a movie or of a sprite. As in the player, one that is cut short ends the list,
   * and gives null. If it holds code, it is refused instead.
   */
  public static @Nullable Tag nextTag(ByteReader in, int frame) {
    int start = in.position();
    if (in.remaining() < 2) {
      return null;
    }
    int header = in.u16le();
    int code = header >> 6;
    boolean isLong = (header & LONG_TAG) == LONG_TAG;
    boolean mayBeCut = code != DO_ABC && code != DO_ABC_UNNAMED;
    if (code == END) {
      return new Tag(END, start, in.position(), in.position(), frame);
    }
    if (mayBeCut && isLong && in.remaining() < Integer.BYTES) {
      return null;
    }
    long length = isLong ? Integer.toUnsignedLong(in.i32le()) : header & LONG_TAG;
    return mayBeCut && length > in.remaining()
        ? null
        : new Tag(code, start, in.skip(length), in.position(), frame);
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
    return read(file, null);
  }

  /** The meter is told the size of each array before it is made, and may throw. */
  public static SwfFile read(byte[] file, @Nullable IntConsumer meter) {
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
      SwfFile movie = rescue(compression, compression.unpack(file, (int) length, meter));
      movie.packedLength = file.length;
      return movie;
    } catch (OutOfMemoryError e) {
      throw tooLarge(4, "the movie's " + length + " bytes do not fit in the Java heap");
    }
  }

  /** Damaged data is refused unless a whole frame, or the End tag, comes before the damage. */
  private static SwfFile rescue(SwfCompression compression, SwfCompression.Unpacked unpacked) {
    if (unpacked.damage() == null) {
      return new SwfFile(compression, unpacked.movie());
    }
    try {
      SwfFile rescued = new SwfFile(compression, unpacked.movie());
      if (rescued.hasEnd || rescued.tags.stream().anyMatch(tag -> tag.code() == SHOW_FRAME)) {
        return rescued;
      }
    } catch (InputException consequence) {
      if (consequence.kind() == InputException.Kind.TOO_LARGE) {
        throw consequence;
      }
    }
    String message = "the movie's " + compression + " data is damaged: " + unpacked.damage();
    throw new InputException(
        InputException.Kind.MALFORMED, Diagnostic.atOffset(SwfCompression.HEADER, message));
  }

  static InputException tooLarge(int offset, String message) {
    return new InputException(InputException.Kind.TOO_LARGE, Diagnostic.atOffset(offset, message));
  }

  private void add(Tag tag) {
    tags.add(tag);
    ByteReader body = bodyOf(tag);
    if (tag.holdsCode()) {
      boolean lazy = tag.code() == DO_ABC && (body.i32le() & 1) != 0;
      String name = tag.code() == DO_ABC ? string(body, movie) : "";
      blocks.add(new AbcBlock(name, lazy, body.bytes(body.remaining())));
    } else {
      symbols.add(tag, movie);
    }
  }

  private ByteReader bodyOf(Tag tag) {
    return new ByteReader(movie, tag.bodyStart(), tag.end());
  }

  static String string(ByteReader in, byte[] movie) {
    int start = in.position();
    int end = start;
    while (!in.atEnd() && in.u8() != 0) {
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

  public SwfSymbols symbols() {
    return symbols;
  }

  /** The unpacked movie, in which the offsets of tags count. Nothing may change it. */
  public byte[] unpacked() {
    return movie;
  }

  /** The size of the file. */
  public int packedLength() {
    return packedLength;
  }

  /** Whether the End tag is there. */
  public boolean hasEnd() {
    return hasEnd;
  }

  /** Whether the movie has code, and all of it is ActionScript 1 or 2. */
  public boolean isAvm1() {
    return blocks.isEmpty() && Avm1Actions.areIn(tags, movie);
  }

  /** The class linked to the root, as in {@code com.example.Main}, or null if there is none. */
  public @Nullable String rootClass() {
    SwfSymbols.Link root = symbols.root();
    return root == null ? null : root.className();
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
    if (hasEnd || tagsEnd == movie.length) {
      body.u16le(END);
    } else {
      body.bytes(movie, tagsEnd, movie.length - tagsEnd);
    }
    byte[] file = pack(compression, version(), body);
    // The signature may be Scaleform's.
    System.arraycopy(movie, 0, file, 0, 3);
    return file;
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
