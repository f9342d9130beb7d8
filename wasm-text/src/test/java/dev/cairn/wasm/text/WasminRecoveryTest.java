package dev.cairn.wasm.text;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cairn.core.InputException;
import dev.cairn.wasm.format.DecodedModule;
import dev.cairn.wasm.format.Validator;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** The assembler goes on after errors, so it must cope with statements in any order. */
class WasminRecoveryTest {
  private static final int PROGRAMS = Integer.getInteger("cairn.programs", 4000);

  private static final List<String> HEADERS =
      split(".func f(I a)|.func B f(Z a)|.func (S, I) f(I a) UB b|.func I f(I a)|.func f(O a)");

  private static final List<String> CONTROL =
      split(
          "x:|y:|z: nop|br $x|br $y|br $z|br 0|br 1|local.get $a\nbr_if $x|local.get $a\nbr_if $y|local.get $a\nbr_table $x $y 0|"
              + "block|block x|loop|loop y|local.get $a\nif|else|end|end|end|return|unreachable|local.get $a|drop|call $g");

  private static final List<String> ODD =
      split(
          "try|try I|catch $e|catch $no|catch_all|delegate 0|delegate $x|rethrow 0|rethrow $y|try_table (catch_all $x)|"
              + "try_table (catch $e 0) (catch_all 9)|block (param I) (result I)|block (type 9)|loop (result I L)|if (ref 7)|"
              + "br $x $y|br_table $x $no|br_table|br 7|x: br $no|x: y:|end x|else 1|end \"|br_if $x ]|throw $e|ref.func $f|"
              + "return_call $g|return_call $f|call 9|call_indirect (type 4)|local.set 9|local.tee $a|global.get $h|i8.const 999|"
              + ".local B c|.local I c,|.end|.func g()|.rec|.type t (struct (field (ref 5)))|.global h S 1,|.elem 0, f|.data 0,|,|(|\"");

  private static List<String> split(String statements) {
    return List.of(statements.split("\\|", -1));
  }

  @Test
  void anyStatementsGiveAValidModuleOrLocatedErrors() {
    int accepted = 0;
    for (int seed = 0; seed < PROGRAMS; seed++) {
      String program = program(new Random(seed));
      try {
        accepted += assembles(program) ? 1 : 0;
      } catch (RuntimeException fault) {
        throw new AssertionError(program, fault);
      }
    }
    assertThat(accepted).isBetween(PROGRAMS / 200, PROGRAMS - 1);
  }

  private static String program(Random random) {
    StringBuilder text = new StringBuilder(".import \"m\" \"g\" .func g\n.tag e(I)\n");
    text.append(HEADERS.get(random.nextInt(HEADERS.size()))).append('\n');
    int oddness = random.nextInt(3);
    for (int left = random.nextInt(12); left > 0; left--) {
      List<String> choices = random.nextInt(4) < oddness ? ODD : CONTROL;
      text.append(choices.get(random.nextInt(choices.size()))).append('\n');
    }
    return text.append(".end").toString();
  }

  private static boolean assembles(String program) {
    byte[] module;
    try {
      module = Wasmin.assemble(program);
    } catch (InputException refused) {
      assertThat(refused.diagnostics())
          .as(program)
          .isNotEmpty()
          .allMatch(fault -> fault.line() > 0);
      return false;
    }
    Validator.validate(DecodedModule.decode(module));
    return true;
  }
}
