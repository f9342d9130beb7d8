package dev.cairn.wmlscript;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cairn.core.Limits;
import dev.cairn.core.internal.LenientUtf8;
import dev.cairn.wmlscript.text.Literals;
import dev.cairn.wmlscript.url.Url;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

class PropertiesTest {
  @Property(tries = 150, seed = "193", shrinking = ShrinkingMode.OFF)
  void compiledSourceDoesWhatItsTreeSays(@ForAll long seed) {
    RandomSource program = new RandomSource(seed);
    WmlUnit unit = WmlUnit.load("p", Scripts.unit(program.source()).bytecode());
    Object result =
        seed % 4 == 0
            ? Scripts.split(() -> Scripts.run(unit, Limits.DEFAULT.withInterruption()))
            : Scripts.run(unit);
    assertThat(result).as(program.source()).isEqualTo(program.expected());
  }

  /** Such code seldom keeps one depth at each instruction, and often underflows. */
  @Property(tries = 300, seed = "193", shrinking = ShrinkingMode.OFF)
  void anyUseOfTheStackDoesWhatTheSpecificationSays(@ForAll long seed) {
    Random random = new Random(seed);
    List<String> kinds =
        List.of(
            "const_true",
            "const_false",
            "const_invalid",
            "pop",
            "scand",
            "scor",
            "tjump",
            "tjump",
            "jump",
            "not");
    List<String> code = new ArrayList<>(List.of("const_false", "const_true", "const_true"));
    random.ints(random.nextInt(14), 0, kinds.size()).forEach(i -> code.add(kinds.get(i)));
    code.add("return");
    int[] targets = new int[code.size()];
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < code.size(); i++) {
      targets[i] = i + 1 + random.nextInt(code.size() - i);
      text.append(
          "L%d: %s%s\n"
              .formatted(i, code.get(i), code.get(i).endsWith("jump") ? " L" + targets[i] : ""));
    }
    String found;
    try {
      found = WmlInstance.text(Scripts.run(Scripts.assembled(text + "L" + code.size() + ":")));
    } catch (WmlException fatal) {
      found = fatal.error().name();
    }
    assertThat(found).as(text.toString()).isEqualTo(interpret(code, targets));
  }

  private static String interpret(List<String> code, int[] targets) {
    Deque<String> stack = new ArrayDeque<>();
    for (int at = 0; at < code.size(); ) {
      String op = code.get(at);
      int next = op.equals("jump") ? targets[at] : at + 1;
      if (op.startsWith("const_")) {
        stack.push(op.substring("const_".length()));
      } else if (!op.equals("jump")) {
        if (stack.isEmpty()) {
          return "STACK_UNDERFLOW";
        }
        String top = stack.pop();
        switch (op) {
          case "return" -> {
            return top;
          }
          case "tjump" -> next = top.equals("true") ? next : targets[at];
          case "not" ->
              stack.push(top.equals("invalid") ? top : String.valueOf(top.equals("false")));
          case "scand", "scor" -> {
            boolean goesOn = top.equals(String.valueOf(op.equals("scand")));
            stack.push(goesOn ? "true" : top);
            if (!goesOn) {
              stack.push("false");
            }
          }
          default -> {}
        }
      }
      at = next;
    }
    return "";
  }

  @Property(tries = 2000, seed = "193")
  void aFloatsTextIsALiteralThatReadsBack(@ForAll long seed) {
    float value = Float.intBitsToFloat(new Random(seed).nextInt() & ~(1 << 23));
    String text = Literals.decimal(value);
    assertThat(text).matches("-?\\d+\\.\\d+(e-?\\d+)?");
    assertThat(Float.parseFloat(text)).isEqualTo(value + 0f);
  }

  @Property(tries = 200, seed = "193")
  void anyStringSurvivesSourceAndBytecode(@ForAll char[] characters) {
    String text = new String(characters);
    byte[] bytecode = Scripts.main("return " + Literals.quote(text) + ";").bytecode();
    assertThat(Scripts.run(WmlUnit.load("s", bytecode))).isEqualTo(text);
    if (StandardCharsets.UTF_8.newEncoder().canEncode(text)) {
      assertThat(LenientUtf8.encode(text)).isEqualTo(text.getBytes(StandardCharsets.UTF_8));
    }
  }

  @Property(tries = 3000, seed = "193")
  void strictDecodingAcceptsOnlyWhatCouldHaveBeenEncoded(@ForAll long seed) {
    Random random = new Random(seed);
    int[] octets = {0x41, 0x80, 0x8f, 0x90, 0xbf, 0xc0, 0xc2, 0xe0, 0xe1, 0xf0, 0xf4, 0xf8, 0xff};
    byte[] bytes = new byte[random.nextInt(5)];
    for (int i = 0; i < bytes.length; i++) {
      bytes[i] = (byte) octets[random.nextInt(octets.length)];
    }
    String text = new String(bytes, StandardCharsets.UTF_8);
    assertThat(LenientUtf8.decodeStrictly(bytes)).isEqualTo(text.indexOf(0xfffd) < 0 ? text : null);
  }

  @Property(tries = 500, seed = "193")
  void searchingAgreesWithTheJdk(@ForAll long seed) {
    Random random = new Random(seed);
    StringBuilder letters = new StringBuilder();
    random.ints(200, 0, 12).forEach(i -> letters.append(i == 0 ? 'b' : 'a'));
    String text = letters.substring(0, 150);
    int start = random.nextInt(160);
    String pattern = letters.substring(start, start + 1 + random.nextInt(40));
    assertThat(SEARCH.instantiate().call("f", text, pattern))
        .isEqualTo(text.indexOf(pattern) + text.replace(pattern, "-"));
  }

  @Property(tries = 2000, seed = "193")
  void aUrlKeepsItsMeaningWhenWrittenOutOrShortened(@ForAll long seed) {
    Random random = new Random(seed);
    Url base = Url.absolute("http://h/" + path(random)).canonical();
    Url target = Url.absolute("http://h/" + path(random)).canonical();
    assertThat(Url.parse(target.toString())).isEqualTo(target).isEqualTo(target.canonical());
    assertThat(base.resolve(Url.parse(base.relativize(target).toString()))).isEqualTo(target);
  }

  private static String path(Random random) {
    List<String> parts = List.of("a", "b", "/", "/", "/", ".", "..", ";", ":", "%2e", "%2F");
    return String.join(
        "", random.ints(random.nextInt(10), 0, parts.size()).mapToObj(parts::get).toList());
  }

  private static final WmlUnit SEARCH =
      Scripts.unit(
          "extern function f(s, p) { return String.find(s, p) + String.replace(s, p, '-'); }");
}
