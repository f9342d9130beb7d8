package dev.cairn.wasm.compiler.emit;

import dev.cairn.jvm.ClassBuilder;
import dev.cairn.wasm.compiler.ir.BasicBlock;
import dev.cairn.wasm.compiler.ir.Bits;
import dev.cairn.wasm.compiler.ir.Body;
import dev.cairn.wasm.compiler.ir.Comparison;
import dev.cairn.wasm.compiler.ir.Constant;
import dev.cairn.wasm.compiler.ir.Helper;
import dev.cairn.wasm.compiler.ir.Kind;
import dev.cairn.wasm.compiler.ir.Value;
import dev.cairn.wasm.compiler.ir.Variable;
import dev.cairn.wasm.compiler.translate.Scope;
import dev.cairn.wasm.runtime.Race;
import org.objectweb.asm.Opcodes;

/** The method that sends each call of a function where its {@link Race} says. */
final class RaceEntry {
  private static final String RACE = "L~Race;";
  private static final Helper RACE_OF = Helper.method("~Context", "race", "(I)" + RACE);
  private static final Helper BEGIN = Helper.method("~Race", "begin", "()J");
  private static final Helper END = Helper.method("~Race", "end", "(J)V");

  private RaceEntry() {}

  /** Fills the scope's method. The field that it adds is in the class of the usual translation. */
  static void write(Scope scope, ClassBuilder builder, int function, Helper usual, Helper rival) {
    Body body = scope.body;
    String field = "race" + function;
    builder.field(Opcodes.ACC_STATIC, field, Helper.expand(RACE));
    Variable race = body.newVariable(RACE);
    BasicBlock known = new BasicBlock();
    // A class initialiser could overflow a deep guest's stack, and the class would stay broken.
    body.assign(race, new Helper(Opcodes.GETSTATIC, usual.owner, field, RACE).of());
    body.branch(Comparison.isZero(race), false, known);
    body.assign(race, RACE_OF.of(scope.context, Constant.of(function)));
    body.run(new Helper(Opcodes.PUTSTATIC, usual.owner, field, RACE).of(race));
    body.bind(known);
    Value ticket = scope.temporaries.copy(BEGIN.of(race));
    BasicBlock onRival = new BasicBlock();
    body.branch(Bits.and(Bits.wrap(ticket), Race.RIVAL), true, onRival);
    for (Helper side : new Helper[] {usual, rival}) {
      Value call = side.of(body.parameters());
      Value result = side.result == Kind.VOID ? null : scope.temporaries.copy(call);
      if (result == null) {
        body.run(call);
      }
      body.run(END.of(race, ticket));
      body.returnValue(result);
      body.bind(side == usual ? onRival : new BasicBlock());
    }
  }
}
