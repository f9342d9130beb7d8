package dev.cairn.avm2.text;

import dev.cairn.avm2.format.AbcBlock;
import dev.cairn.avm2.format.AbcFile;
import dev.cairn.avm2.format.ClassInfo;
import dev.cairn.avm2.format.ConstantKind;
import dev.cairn.avm2.format.ConstantPool;
import dev.cairn.avm2.format.DefaultValue;
import dev.cairn.avm2.format.InstructionCursor;
import dev.cairn.avm2.format.MethodBody;
import dev.cairn.avm2.format.MultinameInfo;
import dev.cairn.avm2.format.Opcode;
import dev.cairn.avm2.format.Operand;
import dev.cairn.avm2.format.TraitInfo;
import dev.cairn.core.study.Anatomy;
import dev.cairn.core.study.FlowChart;
import dev.cairn.core.study.NameQuery;
import dev.cairn.core.study.Region;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One ABC file. Its definitions are its methods, in their order, and then its classes. */
public final class AbcAnatomy implements Anatomy {
  /** Many names may share one long string, so each is taken only this far. */
  private static final int LONGEST_PART = 300;

  private final AbcBlock block;
  private final AbcFile file;
  private final ConstantPool pool;
  private final PoolPrinter printer;
  private final DefinitionLabels labels;
  private final List<Definition> definitions = new ArrayList<>();
  private final Map<Integer, MethodBody> bodies = new HashMap<>();

  /** The class of each method that has one, and the method's name there. */
  private final Map<Integer, Member> members = new HashMap<>();

  private record Member(ClassInfo owner, String name) {}

  public AbcAnatomy(AbcBlock block) {
    this.block = block;
    file = block.decode();
    pool = file.pool();
    printer = new PoolPrinter(pool);
    labels = new DefinitionLabels(file, printer);
    file.bodies().forEach(body -> bodies.putIfAbsent(body.method(), body));
    file.classes().forEach(this::addMembers);
    for (int i = 0; i < file.methods().size(); i++) {
      String label = labels.ofMethod(i);
      Member member = members.get(i);
      String name =
          member == null ? label.substring(1) : qualified(member.owner.name()) + "." + member.name;
      // A getter and a setter are also found by their property's name.
      definitions.add(new Definition(name, List.of(label, name.replaceFirst("\\.[gs]etter$", ""))));
    }
    for (int i = 0; i < file.classes().size(); i++) {
      definitions.add(
          new Definition(qualified(file.classes().get(i).name()), List.of(labels.ofClass(i))));
    }
  }

  private void addMembers(ClassInfo type) {
    members.putIfAbsent(type.constructor(), new Member(type, "constructor"));
    members.putIfAbsent(type.staticInitializer(), new Member(type, "initializer"));
    for (List<TraitInfo> traits : List.of(type.instanceTraits(), type.staticTraits())) {
      for (TraitInfo trait : traits) {
        if (trait.kind().isMethod()) {
          String role =
              trait.kind() == TraitInfo.Kind.METHOD
                  ? ""
                  : trait.kind() == TraitInfo.Kind.GETTER ? ".getter" : ".setter";
          members.putIfAbsent(trait.index(), new Member(type, local(trait.name()) + role));
        }
      }
    }
  }

  private String local(int multiname) {
    return shortened(printer.localName(multiname));
  }

  private String namespace(int index) {
    return index == 0 ? "" : shortened(pool.stringOrEmpty(pool.namespace(index).uri()));
  }

  private String packageOf(int multiname) {
    MultinameInfo name = pool.multiname(multiname);
    return name.kind() == MultinameInfo.Kind.QNAME ? namespace(name.qualifier()) : "";
  }

  private String qualified(int multiname) {
    String home = packageOf(multiname);
    return (home.isEmpty() ? "" : home + "::") + local(multiname);
  }

  private static String shortened(String text) {
    return text.length() <= LONGEST_PART ? text : text.substring(0, LONGEST_PART);
  }

  @Override
  public List<Definition> definitions() {
    return definitions;
  }

  /** A class comes with its methods, and any method with the closures that it makes. */
  @Override
  public void print(int definition, Appendable out) {
    int type = definition - file.methods().size();
    List<Integer> methods = new ArrayList<>();
    if (type < 0) {
      methods.add(definition);
    } else {
      ClassInfo wanted = file.classes().get(type);
      members.forEach(
          (method, member) -> {
            if (member.owner.name() == wanted.name()) {
              methods.add(method);
            }
          });
      methods.sort(null);
    }
    Set<Integer> seen = new LinkedHashSet<>(methods);
    for (int i = 0; i < methods.size(); i++) {
      operands(
          methods.get(i),
          (kind, value) -> {
            if (kind == Operand.METHOD
                && value >= 0
                && value < file.methods().size()
                && !members.containsKey(value)
                && seen.add(value)) {
              methods.add(value);
            }
          });
    }
    Disassembler.print(block, type < 0 ? List.of() : List.of(type), methods, out);
  }

  @Override
  public @Nullable FlowChart chart(int definition) {
    MethodBody body = bodies.get(definition);
    return body == null
        ? null
        : new CodePrinter(body, printer, labels, new Output(Writer.nullWriter(), 0)).chart();
  }

  private interface OperandVisitor {
    void visit(Operand kind, int value);
  }

  private void operands(int method, OperandVisitor visitor) {
    MethodBody body = bodies.get(method);
    if (body == null) {
      return;
    }
    InstructionCursor cursor = new InstructionCursor(body.code());
    for (int at : new CodeLayout(body).starts.stream().toArray()) {
      Opcode opcode = cursor.moveTo(at);
      for (int i = 0; opcode != null && i < opcode.operands().size(); i++) {
        visitor.visit(opcode.operands().get(i), cursor.operand(i));
      }
    }
    body.exceptions().forEach(handler -> visitor.visit(Operand.NAME, handler.type()));
  }

  @Override
  public List<Integer> users(NameQuery query) {
    BitSet names = new BitSet();
    for (int i = 1; i < pool.multinames().size(); i++) {
      names.set(i, isNamed(i, query));
    }
    Set<Integer> users = new LinkedHashSet<>();
    for (int i = 0; i < file.methods().size(); i++) {
      int method = i;
      operands(
          method,
          (kind, value) -> {
            if (value >= 0 && refers(kind, value, names, query)) {
              users.add(method);
            }
          });
    }
    return List.copyOf(users);
  }

  private boolean refers(Operand kind, int value, BitSet names, NameQuery query) {
    return switch (kind) {
      case NAME, STATIC_NAME -> names.get(value);
      case STRING -> query.isExactly(pool.stringOrEmpty(value));
      case METHOD -> value < file.methods().size() && query.matches(definitions.get(value).name());
      case CLASS -> value < file.classes().size() && names.get(file.classes().get(value).name());
      default -> false;
    };
  }

  private boolean isNamed(int index, NameQuery query) {
    MultinameInfo name = pool.multiname(index);
    if (name.kind() == MultinameInfo.Kind.TYPE_NAME) {
      return query.matches(qualified(name.qualifier())) || query.matches(qualified(name.name()));
    }
    if (name.kind() == MultinameInfo.Kind.MULTINAME && query.mayEndWith(local(index))) {
      return Arrays.stream(pool.namespaceSet(name.qualifier()))
          .anyMatch(member -> query.matches(namespace(member) + "::" + local(index)));
    }
    return query.matches(qualified(index));
  }

  @Override
  public List<Text> strings() {
    BitSet constants = new BitSet();
    for (int i = 0; i < file.methods().size(); i++) {
      operands(
          i,
          (kind, value) -> {
            if (kind == Operand.STRING && printer.holds(kind, value)) {
              constants.set(value);
            }
          });
    }
    List<TraitInfo> traits = new ArrayList<>();
    file.scripts().forEach(script -> traits.addAll(script.traits()));
    file.bodies().forEach(body -> traits.addAll(body.traits()));
    for (ClassInfo type : file.classes()) {
      traits.addAll(type.instanceTraits());
      traits.addAll(type.staticTraits());
    }
    List<DefaultValue> values = new ArrayList<>(traits.stream().map(TraitInfo::value).toList());
    file.methods().forEach(method -> values.addAll(method.defaults()));
    for (DefaultValue value : values) {
      if (value.kind() == ConstantKind.STRING && printer.holds(Operand.STRING, value.index())) {
        constants.set(value.index());
      }
    }
    return constants.stream().mapToObj(i -> new Text(pool.string(i), "#" + i)).toList();
  }

  @Override
  public void measure(Region whole) {
    for (MethodBody body : file.bodies()) {
      Member member = members.get(body.method());
      List<String> path = new ArrayList<>(List.of("code"));
      if (member == null) {
        path.addAll(List.of("scripts and closures", labels.ofMethod(body.method()).substring(1)));
      } else {
        String home = packageOf(member.owner.name());
        path.addAll(home.isEmpty() ? List.of() : List.of(home.split("\\.", 8)));
        path.addAll(List.of(local(member.owner.name()), member.name));
      }
      whole.addBelow(path, body.code().length);
    }
    for (int i = 1; i < pool.strings().size(); i++) {
      String text = pool.string(i);
      whole.addBelow(
          List.of("strings and names", shortened(text)),
          1L + text.getBytes(StandardCharsets.UTF_8).length);
    }
  }
}
