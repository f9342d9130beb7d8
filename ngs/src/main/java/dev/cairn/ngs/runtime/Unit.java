package dev.cairn.ngs.runtime;

import dev.cairn.ngs.format.Constant;
import dev.cairn.ngs.format.JscFile;
import dev.cairn.ngs.format.JscFile.Function;
import dev.cairn.ngs.format.Op;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** One load of a file into one guest. */
public final class Unit {
  /** Functions that were nested in the source have such names, which other files cannot see. */
  private static final String PRIVATE_PREFIX = ".F:";

  /** No built-in has a longer name. */
  private static final int INTERNED_LENGTH = 32;

  final Realm realm;

  /** By the index of the constant that names them. Filled as functions are linked. */
  final Cell[] cells;

  final Object[] constants;
  private final Program program;
  private final JscFile file;
  private final Map<String, Cell> privateGlobals = new HashMap<>();

  private Unit(Realm realm, Program program) {
    this.realm = realm;
    this.program = program;
    this.file = program.file();
    this.cells = new Cell[file.constants().size()];
    this.constants = new Object[cells.length];
    realm.constantCount += constants.length;
    for (int i = 0; i < constants.length; i++) {
      constants[i] = value(file.constants().get(i));
    }
  }

  /** Binds a file's functions to their globals, runs its statements and returns their result. */
  public static Object run(Realm realm, Program program) {
    Unit unit = new Unit(realm, program);
    JsFunction topLevel = null;
    List<Function> functions = unit.file.functions();
    for (int i = 0; i < functions.size(); i++) {
      JsFunction function = new JsFunction(unit, i);
      if (functions.get(i).isTopLevel()) {
        topLevel = function;
      } else {
        unit.global(functions.get(i).name()).value = function;
      }
    }
    return topLevel == null ? Special.UNDEFINED : Calls.enter(topLevel.body(), Special.NULL);
  }

  /** Whether an instruction has a {@link Site}. The compiler numbers them as {@link #link} does. */
  public static boolean hasSite(Op op) {
    return op.operand == Op.Operand.SYMBOL && op != Op.LOAD_GLOBAL && op != Op.STORE_GLOBAL;
  }

  private Object value(Constant constant) {
    return switch (constant.kind()) {
      case NULL -> Special.NULL;
      case BOOLEAN -> Boolean.valueOf(constant.bits() != 0);
      case INTEGER -> Integer.valueOf((int) constant.bits());
      case FLOAT -> Double.valueOf(Numbers.fromBits(constant.bits()));
      case NAN -> Double.valueOf(Double.NaN);
      case STRING -> JsString.constant(constant.text());
      case SYMBOL -> new JsSymbol(constant.text());
      case REGEXP -> realm.library().pattern(constant.text(), (int) constant.bits());
    };
  }

  private Cell global(String name) {
    if (!name.startsWith(PRIVATE_PREFIX)) {
      return realm.global(name);
    }
    privateGlobals.putIfAbsent(name, new Cell(name, Special.UNDEFINED));
    return privateGlobals.get(name);
  }

  Body link(int index, boolean framed) {
    Function function = file.functions().get(index);
    byte[] code = file.code();
    List<Site> sites = new ArrayList<>();
    for (int pc = function.start(); pc < function.end(); pc += Op.at(code, pc).size()) {
      Op op = Op.at(code, pc);
      if (op.operand == Op.Operand.SYMBOL) {
        int symbol = op.operandAt(code, pc);
        String name = file.constants().get(symbol).text();
        if (hasSite(op)) {
          // Built-ins compare the name with literals, which is quickest if it is the same object.
          Site site = new Site(realm, name.length() < INTERNED_LENGTH ? name.intern() : name);
          if (op == Op.CALL_METHOD) {
            site.expectCalls();
          }
          sites.add(site);
        }
        if (cells[symbol] == null && (!hasSite(op) || op == Op.LOAD_GLOBAL_W)) {
          cells[symbol] = global(name);
        }
      }
    }
    Body body = program.body(index, realm.meter.limits().interruptible(), framed);
    realm.pollIfLimited();
    return body.linkedTo(this, function.name(), sites.toArray(new Site[0]));
  }

  String position(int line) {
    return line < 0 ? "" : program.lines().position(line);
  }
}
