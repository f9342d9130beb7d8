package dev.cairn.jvm;

import java.util.Random;
import org.objectweb.asm.Opcodes;

/** A random graph of blocks with jumps, tables and handlers, and a direct walk of it. */
final class RandomProgram {
  private static final String[] TYPES = {"I", "J", "D"};
  private static final int STEPS = 400;

  private final int[][][] statements;
  private final int[][] targets;
  private final int[] tested;
  private final int[] handlers;
  private final int variables;

  /** Targets lie within {@code reach} blocks, so a small one gives a deep dominator tree. */
  RandomProgram(Random random, int blocks, int variables, int reach) {
    this.variables = variables;
    statements = new int[blocks][][];
    targets = new int[blocks][];
    tested = new int[blocks];
    handlers = new int[blocks];
    for (int b = 0; b < blocks; b++) {
      statements[b] = new int[random.nextInt(6)][];
      for (int s = 0; s < statements[b].length; s++) {
        statements[b][s] = random.ints(3, 0, variables).toArray();
      }
      int ways = random.nextInt(40) == 0 ? 3 + random.nextInt(400) : 1 + random.nextInt(2);
      targets[b] = new int[random.nextInt(60) == 0 ? 0 : ways];
      for (int t = 0; t < targets[b].length; t++) {
        targets[b][t] = Math.floorMod(b + random.nextInt(reach) - reach / 4, blocks);
      }
      tested[b] = random.nextInt(variables);
      handlers[b] = random.nextInt(4) == 0 ? (b + random.nextInt(reach)) % blocks : -1;
    }
  }

  long walk(int seed) {
    int[] v = new int[variables];
    v[0] = seed;
    long trace = 0;
    int b = 0;
    blocks:
    for (int steps = STEPS; steps > 0; steps--) {
      trace = trace * 31 + b;
      for (int[] s : statements[b]) {
        if (handlers[b] >= 0 && (v[s[1]] & 3) == 0) {
          trace += "/ by zero".length();
          b = handlers[b];
          continue blocks;
        }
        v[s[0]] = v[s[1]] * 7 + v[s[2]] + s[0] + 1;
      }
      int[] next = targets[b];
      if (next.length == 0) {
        return trace + v[tested[b]];
      }
      b = next[Math.min(next.length - 1, v[tested[b]] & mask(next))];
    }
    return trace;
  }

  private static int mask(int[] table) {
    return Math.max(1, Integer.highestOneBit(table.length - 1) * 2 - 1);
  }

  /** Records the program as {@code static long run(int seed)}. */
  void record(Code code) {
    int[] v = new int[variables];
    for (int i = 1; i < variables; i++) {
      v[i] = code.newVariable(TYPES[i % 3]);
    }
    int trace = code.newVariable("J");
    int steps = code.newVariable("I");
    int caught = code.newVariable("Ljava/lang/ArithmeticException;");
    Label[] labels = new Label[targets.length];
    for (int b = 0; b < labels.length; b++) {
      labels[b] = code.newLabel();
    }
    Label done = code.newLabel();
    code.push(STEPS);
    code.store(steps);
    for (int b = 0; b < labels.length; b++) {
      code.bind(labels[b]);
      code.load(steps);
      code.op(Opcodes.DUP);
      code.push(1);
      code.op(Opcodes.ISUB);
      code.store(steps);
      code.branch(Opcodes.IFLE, done);
      code.load(trace);
      code.push(31L);
      code.op(Opcodes.LMUL);
      code.push((long) b);
      code.op(Opcodes.LADD);
      code.store(trace);
      Label handler = code.newLabel();
      code.setHandler(handlers[b] < 0 ? null : handler);
      for (int[] s : statements[b]) {
        recordStatement(code, v, s, handlers[b] >= 0);
      }
      code.setHandler(null);
      recordExit(code, v, b, labels, trace);
      code.bindHandler(handler, caught);
      code.load(caught);
      code.member(
          Opcodes.INVOKEVIRTUAL, "java/lang/Throwable", "getMessage", "()Ljava/lang/String;");
      code.member(Opcodes.INVOKEVIRTUAL, "java/lang/String", "length", "()I");
      code.op(Opcodes.I2L);
      code.load(trace);
      code.op(Opcodes.LADD);
      code.store(trace);
      code.jump(labels[Math.max(0, handlers[b])]);
    }
    code.bind(done);
    code.load(trace);
    code.returnValue();
  }

  private static void recordStatement(Code code, int[] v, int[] s, boolean mayThrow) {
    if (mayThrow) {
      code.push(1);
      load(code, v, s[1]);
      code.push(3);
      code.op(Opcodes.IAND);
      code.op(Opcodes.IDIV);
      code.op(Opcodes.POP);
    }
    load(code, v, s[1]);
    code.push(7);
    code.op(Opcodes.IMUL);
    load(code, v, s[2]);
    code.op(Opcodes.IADD);
    code.push(s[0] + 1);
    code.op(Opcodes.IADD);
    code.op(new int[] {Opcodes.NOP, Opcodes.I2L, Opcodes.I2D}[s[0] % 3]);
    code.store(v[s[0]]);
  }

  private void recordExit(Code code, int[] v, int b, Label[] labels, int trace) {
    int[] next = targets[b];
    if (next.length == 1) {
      code.jump(labels[next[0]]);
      return;
    }
    load(code, v, tested[b]);
    if (next.length == 0) {
      code.op(Opcodes.I2L);
      code.load(trace);
      code.op(Opcodes.LADD);
      code.returnValue();
      return;
    }
    code.push(mask(next));
    code.op(Opcodes.IAND);
    if (next.length == 2) {
      code.branch(Opcodes.IFEQ, labels[next[0]]);
      code.jump(labels[next[1]]);
      return;
    }
    Label[] table = new Label[next.length - 1];
    for (int i = 0; i < table.length; i++) {
      table[i] = labels[next[i]];
    }
    code.tableSwitch(table, labels[next[table.length]]);
  }

  private static void load(Code code, int[] v, int variable) {
    code.load(v[variable]);
    code.op(new int[] {Opcodes.NOP, Opcodes.L2I, Opcodes.D2I}[variable % 3]);
  }
}
