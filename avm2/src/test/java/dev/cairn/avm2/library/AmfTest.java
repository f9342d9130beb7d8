package dev.cairn.avm2.library;

import static dev.cairn.avm2.library.Machines.make;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cairn.avm2.library.amf.Amf;
import dev.cairn.avm2.library.bytes.ByteArrayObject;
import dev.cairn.avm2.runtime.Avm;
import dev.cairn.avm2.runtime.AvmError;
import dev.cairn.avm2.runtime.ScriptObject;
import dev.cairn.core.Limits;
import dev.cairn.core.MemoryLimitException;
import java.util.HexFormat;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AmfTest {
  private final Avm avm = Machines.of(21, Limits.DEFAULT.withMemory(8 << 20));

  private ByteArrayObject written(int version, Object value) {
    ByteArrayObject bytes = ByteArrayObject.empty(avm);
    bytes.setObjectEncoding(version);
    Amf.writeObject(bytes, value);
    bytes.setPosition(0);
    return bytes;
  }

  private ByteArrayObject holding(int version, byte[] data) {
    ByteArrayObject bytes = ByteArrayObject.empty(avm);
    bytes.setObjectEncoding(version);
    bytes.write(data, 0, data.length);
    bytes.setPosition(0);
    return bytes;
  }

  private static String hex(ByteArrayObject bytes) {
    return HexFormat.of().formatHex(bytes.store.data, 0, bytes.store.length);
  }

  @Test
  void amf0FollowsItsSpecification() {
    ScriptObject loop = avm.newObject();
    loop.set("me", loop);
    assertThat(hex(written(0, 1))).isEqualTo("003ff0000000000000");
    assertThat(hex(written(0, "é"))).isEqualTo("020002c3a9");
    assertThat(hex(written(0, "x".repeat(0x10000)))).startsWith("0c0001000078");
    assertThat(hex(written(0, loop))).isEqualTo("0300026d65070000000009");
    assertThat(hex(written(0, avm.newArray(true)))).isEqualTo("08000000010001300101000009");
    assertThat(hex(written(0, make(avm, "Date", 2)))).isEqualTo("0b40000000000000000000");
    assertThat(hex(written(0, holding(3, new byte[] {7})))).isEqualTo("110c0307");
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 3})
  void longChainsNeedNoStack(int version) {
    Object chain = "end";
    for (int i = 0; i < 50_000; i++) {
      chain = avm.newArray(chain);
    }
    Object link = Amf.readObject(written(version, chain));
    for (int i = 0; i < 50_000; i++) {
      link = ((ScriptObject) link).getIndex(0);
    }
    assertThat(link).isEqualTo("end");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"06ffffffff", "09ffffffff01", "0cffffffff", "0fffffffff00", "0afffffff301"})
  void hugeCountsAllocateNothing(String data) {
    assertThatThrownBy(() -> Amf.readObject(holding(3, HexFormat.of().parseHex(data))))
        .hasMessageContaining("#2030");
  }

  @ParameterizedTest
  @ValueSource(strings = {"zlib", "deflate", "lzma"})
  void unpackingStopsAtTheMemoryLimit(String algorithm) {
    ByteArrayObject zeros = ByteArrayObject.empty(Machines.latest());
    zeros.setLength(300_000);
    zeros.compress(algorithm);
    ByteArrayObject bomb =
        ByteArrayObject.empty(Machines.of(21, Limits.DEFAULT.withMemory(100_000)));
    bomb.write(zeros.store.data, 0, zeros.store.length);
    assertThatThrownBy(() -> bomb.uncompress(algorithm)).isInstanceOf(MemoryLimitException.class);
  }

  @Test
  void multiByteTextUsesTheNamedCharacterSet() {
    ByteArrayObject bytes = ByteArrayObject.empty(avm);
    bytes.writeMultiByte("é", "iso-8859-1");
    bytes.writeMultiByte("é", "unicode");
    bytes.writeMultiByte("日", "shift_jis");
    bytes.writeUTFBytes(String.valueOf((char) 0xd800));
    assertThat(hex(bytes)).isEqualTo("e9e90093faefbfbd");
    bytes.setPosition(3);
    assertThat(bytes.readMultiByte(2, "shift_jis")).isEqualTo("日");
  }

  @Property(tries = 500, seed = "3")
  void integersComeBack(@ForAll int value, @ForAll boolean isAmf3) {
    assertThat(Amf.readObject(written(isAmf3 ? 3 : 0, value))).isEqualTo(value);
  }

  @Property(tries = 5000, seed = "4")
  void anyBytesGiveAValueOrAGuestError(@ForAll("markers") List<Byte> list, @ForAll boolean isAmf3) {
    byte[] data = new byte[list.size()];
    for (int i = 0; i < data.length; i++) {
      data[i] = list.get(i);
    }
    int version = isAmf3 ? 3 : 0;
    Object value;
    try {
      value = Amf.readObject(holding(version, data));
    } catch (AvmError refusal) {
      assertThat(refusal.id()).isPositive();
      return;
    }
    ByteArrayObject once = written(version, value);
    assertThat(hex(written(version, Amf.readObject(once)))).isEqualTo(hex(once));
  }

  @Provide
  Arbitrary<List<Byte>> markers() {
    return Arbitraries.oneOf(Arbitraries.bytes().between((byte) 0, (byte) 17), Arbitraries.bytes())
        .list()
        .ofMaxSize(24);
  }
}
