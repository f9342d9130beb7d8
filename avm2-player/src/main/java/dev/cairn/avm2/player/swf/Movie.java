package dev.cairn.avm2.player.swf;

import dev.cairn.avm2.format.SwfFile;
import dev.cairn.avm2.format.SwfSymbols;
import dev.cairn.avm2.player.geometry.Bounds;
import dev.cairn.avm2.runtime.Avm;
import dev.cairn.core.InputException;
import dev.cairn.core.internal.ByteReader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A movie's header, its main timeline, and its characters, which are read when first needed. */
public final class Movie {
  private static final int HEADER = 8;
  private static final int USES_AVM2 = 8;
  private static final int MP3 = 2;

  /** About what a tag takes once it is decoded, and each byte of its body. */
  private static final int BYTES_PER_TAG = 96;

  private static final int BYTES_PER_BYTE = 16;

  private static final double[] SAMPLE_RATES = {5512, 11025, 22050, 44100};

  public final SwfFile file;
  public final Bounds size;
  public final double frameRate;
  public final Timeline timeline;

  private final Avm avm;
  private final Map<Integer, Optional<Symbol>> symbols = new HashMap<>();
  private final Map<Integer, Bounds> scalingGrids = new HashMap<>();
  private byte[] jpegTables = {};
  private int background = 0xffffff;
  private boolean isAvm2;

  /** What is decoded counts against the machine's limits. */
  public Movie(SwfFile file, Avm avm) {
    this.file = file;
    this.avm = avm;
    for (SwfFile.Tag tag : file.tags()) {
      if (Timeline.reads(tag.code()) || tag.code() == SwfSymbols.SYMBOL_CLASS) {
        count(tag);
      } else {
        avm.countObject();
      }
    }
    byte[] data = file.unpacked();
    Bits header = new Bits(data, HEADER, data.length);
    size = header.bounds();
    frameRate = header.u16() / 256.0;
    timeline = new Timeline(data, file.tags(), header.u16(), file.hasEnd());
    isAvm2 = !file.blocks().isEmpty();
    for (SwfFile.Tag tag : file.tags()) {
      Bits in = new Bits(data, tag);
      switch (tag.code()) {
        case Tags.BACKGROUND -> background = tag.frame() == 0 ? in.rgb() : background;
        case Tags.JPEG_TABLES -> jpegTables = in.rest();
        case Tags.SCALING_GRID -> scalingGrids.put(in.u16(), in.bounds());
        case Tags.FILE_ATTRIBUTES -> isAvm2 |= (in.u8() & USES_AVM2) != 0;
        default -> {}
      }
    }
  }

  private void count(SwfFile.Tag tag) {
    long bytes = BYTES_PER_TAG + (long) BYTES_PER_BYTE * (tag.end() - tag.bodyStart());
    avm.grow(bytes, bytes);
  }

  public int background() {
    return background;
  }

  /** Whether the movie was made for ActionScript 3. */
  public boolean isAvm2() {
    return isAvm2;
  }

  public @Nullable Bounds scalingGrid(int id) {
    return scalingGrids.get(id);
  }

  public @Nullable Symbol symbol(int id) {
    Optional<Symbol> known = symbols.get(id);
    if (known == null) {
      SwfFile.Tag tag = file.symbols().character(id);
      known = Optional.ofNullable(tag == null ? null : read(tag));
      symbols.put(id, known);
    }
    return known.orElse(null);
  }

  public List<Symbol.Font> fonts() {
    List<Symbol.Font> fonts = new ArrayList<>();
    for (SwfFile.Tag tag : file.tags()) {
      Symbol.Font font =
          TextTags.isFont(tag.code()) ? font(new Bits(file.unpacked(), tag).u16()) : null;
      if (font != null) {
        fonts.add(font);
      }
    }
    return fonts;
  }

  /** Null if the id is not a font's. This never reads another kind of character. */
  public Symbol.@Nullable Font font(int id) {
    SwfFile.Tag tag = file.symbols().character(id);
    return tag != null && TextTags.isFont(tag.code()) ? (Symbol.Font) symbol(id) : null;
  }

  private @Nullable Symbol read(SwfFile.Tag tag) {
    Bits in = new Bits(file.unpacked(), tag);
    in.u16();
    int code = tag.code();
    return switch (code) {
      case Tags.SHAPE, Tags.SHAPE_2, Tags.SHAPE_3, Tags.SHAPE_4 -> ShapeTags.shape(in, code, avm);
      case Tags.MORPH, Tags.MORPH_2 -> ShapeTags.morph(in, code, avm);
      case Tags.SPRITE -> new Symbol.Clip(sprite(in, tag));
      case Tags.BUTTON, Tags.BUTTON_2 -> {
        count(tag);
        yield button(in, code == Tags.BUTTON_2);
      }
      case Tags.JPEG, Tags.JPEG_2, Tags.JPEG_3, Tags.JPEG_4, Tags.LOSSLESS, Tags.LOSSLESS_2 ->
          new Symbol.Picture(
              budget -> {
                budget.work(tag.end() - tag.bodyStart());
                return ImageTags.decode(in.ahead(0), code, jpegTables, budget);
              });
      case Tags.TEXT, Tags.TEXT_2 -> {
        count(tag);
        yield TextTags.label(in, code == Tags.TEXT_2, this);
      }
      case Tags.EDIT_TEXT -> TextTags.field(in, this);
      case Tags.SOUND -> {
        int format = in.u8();
        double rate = SAMPLE_RATES[format >> 2 & 3];
        double milliseconds = Integer.toUnsignedLong(in.i32()) * 1000.0 / rate;
        // MP3 data begins with the number of samples to skip.
        in.skip(format >> 4 == MP3 ? 2 : 0);
        yield new Symbol.Sound(tag.end() - in.position(), milliseconds);
      }
      case Tags.VIDEO -> {
        in.u16();
        yield new Symbol.Video(in.u16(), in.u16());
      }
      default -> TextTags.isFont(code) ? TextTags.font(in, code) : null;
    };
  }

  private Timeline sprite(Bits in, SwfFile.Tag whole) {
    int declaredFrames = in.u16();
    ByteReader reader = new ByteReader(file.unpacked(), in.position(), whole.end());
    List<SwfFile.Tag> tags = new ArrayList<>();
    SwfFile.Tag tag = nextTag(reader);
    for (; tag != null && tag.code() != Tags.END; tag = nextTag(reader)) {
      avm.work(1);
      if (Timeline.reads(tag.code())) {
        count(tag);
        tags.add(tag);
      }
    }
    return new Timeline(file.unpacked(), tags, declaredFrames, tag != null);
  }

  private static SwfFile.@Nullable Tag nextTag(ByteReader reader) {
    try {
      return SwfFile.nextTag(reader, 0);
    } catch (InputException cutCode) {
      return null;
    }
  }

  private static Symbol button(Bits in, boolean isExtended) {
    boolean tracksAsMenu = isExtended && (in.u8() & 1) != 0;
    in.skip(isExtended ? 2 : 0);
    List<List<Placement>> states =
        List.of(new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    for (int flags = in.u8(); flags != 0; flags = in.u8()) {
      Placement part = Placement.inButton(in, flags, isExtended);
      for (int state = 0; state < states.size(); state++) {
        if ((flags >> state & 1) != 0) {
          states.get(state).add(part);
        }
      }
    }
    return new Symbol.Button(states, tracksAsMenu);
  }
}
