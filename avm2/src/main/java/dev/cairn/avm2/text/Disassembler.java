package dev.cairn.avm2.text;

import dev.cairn.avm2.format.AbcBlock;
import dev.cairn.avm2.format.AbcFile;
import dev.cairn.avm2.format.ClassInfo;
import dev.cairn.avm2.format.MetadataInfo;
import dev.cairn.avm2.format.MethodBody;
import dev.cairn.avm2.format.MethodInfo;
import dev.cairn.avm2.format.ScriptInfo;
import dev.cairn.avm2.format.SwfFile;
import dev.cairn.avm2.format.TraitInfo;
import java.io.Writer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Prints ABC as text that {@link Assembler} reads. Methods, classes and scripts keep their order.
 */
public final class Disassembler {
  /** Compilers' output grows about tenfold. */
  private static final int MAX_GROWTH = 200;

  private static final int SMALL_TEXT = 1 << 24;

  private final AbcFile file;
  private final PoolPrinter pool;
  private final DefinitionLabels labels;
  private final Map<Integer, List<MethodBody>> bodies = new HashMap<>();
  private Output out;

  private Disassembler(AbcFile file, long budget) {
    this.file = file;
    this.pool = new PoolPrinter(file.pool());
    this.labels = new DefinitionLabels(file, pool);
    this.out = new Output(Writer.nullWriter(), budget);
    for (MethodBody body : file.bodies()) {
      bodies.computeIfAbsent(body.method(), unused -> new ArrayList<>()).add(body);
    }
  }

  /** Prints an ABC file, or throws {@code InputException}. */
  public static void print(byte[] abc, Appendable target) {
    new Output(target, Long.MAX_VALUE).add("abcasm ").add(Keywords.VERSION).add("\n");
    print(new AbcBlock("", false, abc), target);
  }

  /** Prints the code of a movie, or throws {@code InputException}. */
  public static void print(SwfFile movie, Appendable target) {
    Output out = new Output(target, Long.MAX_VALUE);
    out.add("abcasm ").add(Keywords.VERSION).add("\nmovie ").add(movie.version());
    String root = movie.rootClass();
    out.add(root == null ? "" : " root " + Output.quoted(root)).add("\n");
    for (AbcBlock block : movie.blocks()) {
      print(block, target);
    }
  }

  private static void print(AbcBlock block, Appendable target) {
    Disassembler printer = withLabels(block);
    AbcFile file = printer.file;
    Output out = new Output(target, Long.MAX_VALUE);
    out.add("\nabc ").add(file.majorVersion()).add(".").add(file.minorVersion());
    out.add(block.name().isEmpty() ? "" : " " + Output.quoted(block.name()));
    out.add(block.lazy() ? " lazy\n" : "\n");
    printer.pool.declare(out);
    printer.out = out;
    printer.definitions();
  }

  private void definitions() {
    for (ScriptInfo script : file.scripts()) {
      out.add("\nscript ").add(labels.ofMethod(script.initializer())).add("\n");
      traits("  ", "", script.traits());
      out.add("end\n");
    }
    for (int i = 0; i < file.classes().size(); i++) {
      type(labels.ofClass(i), file.classes().get(i));
    }
    for (int i = 0; i < file.methods().size(); i++) {
      method(i);
    }
  }

  private void method(int index) {
    signature(labels.ofMethod(index), file.methods().get(index));
    bodies.getOrDefault(index, List.of()).forEach(this::body);
    out.add("end\n");
  }

  /** Prints some of a block's classes and methods, under the labels that the whole text has. */
  static void print(
      AbcBlock block, List<Integer> classes, List<Integer> methods, Appendable target) {
    Disassembler printer = withLabels(block);
    printer.out = new Output(target, Long.MAX_VALUE);
    classes.forEach(i -> printer.type(printer.labels.ofClass(i), printer.file.classes().get(i)));
    methods.forEach(printer::method);
  }

  /** Makes a first pass, into nothing, which finds the namespaces that must be declared. */
  private static Disassembler withLabels(AbcBlock block) {
    long budget = SMALL_TEXT + (long) MAX_GROWTH * block.bytes().length;
    Disassembler printer = new Disassembler(block.decode(), budget);
    printer.definitions();
    printer.pool.declare(printer.out);
    return printer;
  }

  private void type(String label, ClassInfo type) {
    out.add("\nclass ").add(label).add(" ").add(pool.name(type.name()));
    out.add(type.superName() == 0 ? "" : " extends " + pool.name(type.superName()));
    for (int i = 0; i < type.interfaces().length; i++) {
      out.add(i == 0 ? " implements " : ", ").add(pool.name(type.interfaces()[i]));
    }
    out.flags(Keywords.CLASS_FLAGS, type.flags());
    if (type.has(ClassInfo.HAS_PROTECTED_NAMESPACE)) {
      out.add(" protected ").add(pool.namespace(type.protectedNamespace()));
    }
    out.add("\n  constructor ").add(labels.ofMethod(type.constructor()));
    out.add("\n  initializer ").add(labels.ofMethod(type.staticInitializer())).add("\n");
    traits("  ", "", type.instanceTraits());
    traits("  ", "static ", type.staticTraits());
    out.add("end\n");
  }

  private void signature(String label, MethodInfo method) {
    out.add("\nfunction ").add(label);
    String name = file.pool().stringOrEmpty(method.name());
    out.add(name.isEmpty() ? "" : " " + Output.quoted(name)).add(" (");
    int[] types = method.parameterTypes();
    int required = types.length - method.defaults().size();
    for (int i = 0; i < types.length; i++) {
      out.add(i == 0 ? "" : ", ");
      if (method.has(MethodInfo.HAS_PARAMETER_NAMES)) {
        out.add(Output.identifier(file.pool().stringOrEmpty(method.parameterNames()[i]))).add(": ");
      }
      out.add(pool.name(types[i]));
      out.add(i < required ? "" : " = " + pool.value(method.defaults().get(i - required)));
    }
    out.add("): ").add(pool.name(method.returnType()));
    out.flags(Keywords.METHOD_FLAGS, method.flags()).add("\n");
  }

  private void body(MethodBody body) {
    out.add("  body stack ").add(body.maxStack()).add(" locals ").add(body.localCount());
    out.add(" scope ").add(body.initScopeDepth()).add(" ").add(body.maxScopeDepth()).add("\n");
    traits("    ", "", body.traits());
    new CodePrinter(body, pool, labels, out).print();
  }

  private void traits(String indent, String modifier, List<TraitInfo> traits) {
    for (TraitInfo trait : traits) {
      for (int entry : trait.metadata()) {
        metadata(indent, file.metadata().get(entry));
      }
      out.add(indent).add(modifier).add(Keywords.of(trait.kind())).add(" ");
      out.add(pool.name(trait.name()));
      if (trait.kind().isVariable()) {
        out.add(": ").add(pool.name(trait.index()));
        out.add(trait.value().index() == 0 ? "" : " = " + pool.value(trait.value()));
      } else {
        int index = trait.index();
        out.add(" ").add(trait.kind().isMethod() ? labels.ofMethod(index) : labels.ofClass(index));
      }
      out.add(trait.id() == 0 ? "" : " id " + trait.id());
      out.flags(Keywords.TRAIT_FLAGS, trait.flags()).add("\n");
    }
  }

  private void metadata(String indent, MetadataInfo entry) {
    out.add(indent).add("[").add(Output.identifier(file.pool().stringOrEmpty(entry.name())));
    for (int i = 0; i < entry.keys().length; i++) {
      String key = file.pool().stringOrEmpty(entry.keys()[i]);
      out.add(i == 0 ? " " : ", ").add(key.isEmpty() ? "" : Output.identifier(key) + " = ");
      out.add(Output.quoted(file.pool().stringOrEmpty(entry.values()[i])));
    }
    out.add("]\n");
  }
}
