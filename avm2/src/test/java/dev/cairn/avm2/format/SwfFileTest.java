package dev.cairn.avm2.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cairn.core.InputException;
import dev.cairn.core.internal.ByteWriter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SwfFileTest {
  /** A background colour, unnamed code, a frame, named lazy code, a root class, a frame. */
  private static final String TAGS =
      "0000180200"
          + "4302aabbcc"
          + "021201ff"
          + "4000"
          + "8714010000006200"
          + "02"
          + "061301000000"
          + "4d00"
          + "4000"
          + "0000";

  private static byte[] movie(SwfCompression compression) {
    byte[] body = HexFormat.of().parseHex(TAGS);
    ByteWriter out = new ByteWriter();
    out.bytes(new byte[] {(byte) compression.signature, 'W', 'S', 13});
    out.i32le(8 + body.length);
    compression.pack(body, out);
    return out.toByteArray();
  }

  private static AbcBlock block(String name) {
    return new AbcBlock(name, false, new byte[] {7});
  }

  @ParameterizedTest
  @EnumSource
  void findsCodeAndRootClass(SwfCompression compression) {
    SwfFile movie = SwfFile.read(movie(compression));
    assertThat(movie.version()).isEqualTo(13);
    assertThat(movie.rootClass()).isEqualTo("M");
    assertThat(movie.blocks()).extracting(AbcBlock::name).containsExactly("", "b");
    assertThat(movie.blocks()).extracting(AbcBlock::lazy).containsExactly(false, true);
    assertThat(movie.blocks().get(0).bytes()).containsExactly(1, -1);
  }

  @ParameterizedTest
  @EnumSource
  void newCodeKeepsTheOtherTagsAndThePacking(SwfCompression compression) {
    SwfFile movie = SwfFile.read(movie(compression));
    SwfFile more = SwfFile.read(movie.withCode(List.of(block(""), block("x"), block("y"))));
    assertThat(more.compression()).isEqualTo(compression);
    assertThat(more.tags()).extracting(SwfFile.Tag::code).containsExactly(9, 72, 1, 82, 82, 76, 1);
    assertThat(more.blocks()).extracting(AbcBlock::name).containsExactly("", "x", "y");
    SwfFile none = SwfFile.read(movie.withCode(List.of()));
    assertThat(SwfFile.read(none.withCode(List.of(block("z")))).tags())
        .extracting(SwfFile.Tag::code)
        .containsExactly(9, 82, 1, 76, 1);
  }

  @ParameterizedTest
  @EnumSource
  void truncationIsRefused(SwfCompression compression) {
    byte[] cut = Arrays.copyOf(movie(compression), 20);
    assertThatThrownBy(() -> SwfFile.read(cut))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("at byte");
  }

  @Test
  void declaredLengthPastTheLimitIsRefusedBeforeUnpacking() {
    byte[] bytes = movie(SwfCompression.ZLIB);
    bytes[7] = 0x7f;
    assertThatThrownBy(() -> SwfFile.read(bytes)).hasMessageContaining("the limit is 268435456");
  }

  @Test
  void linksPastTheLimitAreRefused() {
    ByteWriter out = new ByteWriter();
    out.bytes(new byte[] {'F', 'W', 'S', 13});
    out.i32le(13 + 16 * (8 + 3 * 0xffff));
    out.bytes(new byte[5]);
    for (int tag = 0; tag < 16; tag++) {
      out.u16le(SwfSymbols.SYMBOL_CLASS << 6 | 0x3f);
      out.i32le(2 + 3 * 0xffff);
      out.u16le(0xffff);
      out.bytes(new byte[3 * 0xffff]);
    }
    assertThatThrownBy(() -> SwfFile.read(out.toByteArray()))
        .hasMessageContaining("more classes than the limit of 1000000");
  }

  @Test
  void libraryIsFoundInItsArchive() throws IOException {
    assertThat(SwcFile.read(zip("library.swf")).rootClass()).isEqualTo("M");
    byte[] other = zip("other.swf");
    assertThatThrownBy(() -> SwcFile.read(other)).hasMessageContaining("holds no library.swf");
  }

  private static byte[] zip(String name) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      zip.putNextEntry(new ZipEntry("catalog.xml"));
      zip.write(new byte[100]);
      zip.putNextEntry(new ZipEntry(name));
      zip.write(movie(SwfCompression.ZLIB));
    }
    return bytes.toByteArray();
  }

  /** A movie of these tags, which are given in hexadecimal. */
  private static SwfFile movieOf(String tags) {
    return SwfFile.read(
        HexFormat.of().parseHex(("465753 0a ff000000 00 0018 0100" + tags).replace(" ", "")));
  }

  @Test
  void aClassLinkedToNoCharacterIsTheRoot() {
    String symbols = "0a13 0200 0100 4100 0200 4200";
    String sprite = "c409 0100 0000";
    assertThat(movieOf(symbols + sprite).rootClass()).isEqualTo("B");
    assertThat(movieOf(symbols + "0613 0100 0000 4300").rootClass()).isEqualTo("C");
  }

  @Test
  void anEmbeddedFileMayFollowItsSymbol() {
    SwfFile movie = movieOf("0613 0100 0100 4100" + "c715 0100 00000000 2a");
    assertThat(movie.symbols().binaryData().get(1)).containsExactly(42);
    assertThat(movie.rootClass()).isNull();
  }
}
