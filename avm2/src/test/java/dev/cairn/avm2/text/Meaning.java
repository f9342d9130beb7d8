package dev.cairn.avm2.text;

import dev.cairn.avm2.format.AbcException;
import dev.cairn.avm2.format.AbcFile;
import dev.cairn.avm2.format.ClassInfo;
import dev.cairn.avm2.format.ConstantKind;
import dev.cairn.avm2.format.ConstantPool;
import dev.cairn.avm2.format.DefaultValue;
import dev.cairn.avm2.format.ExceptionInfo;
import dev.cairn.avm2.format.InstructionCursor;
import dev.cairn.avm2.format.MetadataInfo;
import dev.cairn.avm2.format.MethodBody;
import dev.cairn.avm2.format.MethodInfo;
import dev.cairn.avm2.format.MultinameInfo;
import dev.cairn.avm2.format.NamespaceInfo;
import dev.cairn.avm2.format.Opcode;
import dev.cairn.avm2.format.Operand;
import dev.cairn.avm2.format.ScriptInfo;
import dev.cairn.avm2.format.TraitInfo;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * What a compiler's ABC file means, with constants in place of their indexes and instruction
 * numbers in place of offsets. It shares no code with the printer, so that it can judge it.
 */
final class Meaning {
  private final List<Object> facts = new ArrayList<>();
  private final Map<Integer, Integer> privateNamespaces = new HashMap<>();
  private final AbcFile file;
  private final ConstantPool pool;

  private Meaning(AbcFile file) {
    this.file = file;
    this.pool = file.pool();
  }

  static List<Object> of(AbcFile file) {
    Meaning meaning = new Meaning(file);
    meaning.add(file.majorVersion(), file.minorVersion());
    file.methods().forEach(meaning::method);
    file.classes().forEach(meaning::type);
    for (ScriptInfo script : file.scripts()) {
      meaning.add("script", script.initializer());
      meaning.traits(script.traits());
    }
    file.bodies().stream()
        .sorted(Comparator.comparingInt(MethodBody::method))
        .forEach(meaning::body);
    return meaning.facts;
  }

  private void add(Object... parts) {
    facts.add(List.of(parts));
  }

  private void method(MethodInfo method) {
    boolean named = method.parameterNames().length > 0;
    int flags = method.flags() & ~(named ? 0 : MethodInfo.HAS_PARAMETER_NAMES);
    add(pool.stringOrEmpty(method.name()), flags, name(method.returnType()));
    add(names(method.parameterTypes()), strings(method.parameterNames()));
    method.defaults().forEach(value -> add(value(value)));
  }

  private void type(ClassInfo type) {
    add(name(type.name()), name(type.superName()), type.flags(), names(type.interfaces()));
    add(namespace(type.protectedNamespace()), type.constructor(), type.staticInitializer());
    traits(type.instanceTraits());
    traits(type.staticTraits());
  }

  private void traits(List<TraitInfo> traits) {
    add("traits", traits.size());
    for (TraitInfo trait : traits) {
      add(name(trait.name()), trait.kind(), trait.flags(), trait.id(), value(trait.value()));
      add(trait.kind().isVariable() ? name(trait.index()) : trait.index());
      for (int index : trait.metadata()) {
        MetadataInfo entry = file.metadata().get(index);
        add(pool.stringOrEmpty(entry.name()), strings(entry.keys()), strings(entry.values()));
      }
    }
  }

  private void body(MethodBody body) {
    add(
        body.method(),
        body.maxStack(),
        body.localCount(),
        body.initScopeDepth(),
        body.maxScopeDepth());
    traits(body.traits());
    InstructionCursor cursor = new InstructionCursor(body.code());
    TreeMap<Integer, Integer> numbers = new TreeMap<>();
    for (int at = 0; cursor.moveTo(at) != null; at = cursor.next()) {
      numbers.put(at, numbers.size());
    }
    for (int at : numbers.keySet()) {
      Opcode opcode = cursor.moveTo(at);
      add(opcode);
      for (int i = 0; i < opcode.operands().size(); i++) {
        try {
          add(operand(opcode.operands().get(i), cursor.operand(i), numbers));
        } catch (AbcException outOfRange) {
          add("#" + cursor.operand(i));
        }
      }
      add(Arrays.stream(cursor.cases()).mapToObj(target -> number(target, numbers)).toArray());
    }
    for (ExceptionInfo entry : body.exceptions()) {
      add(
          number(entry.from(), numbers),
          number(entry.to(), numbers),
          number(entry.target(), numbers));
      add(name(entry.type()), name(entry.variable()));
    }
  }

  private static int number(int offset, NavigableMap<Integer, Integer> numbers) {
    Map.Entry<Integer, Integer> next = numbers.ceilingEntry(offset);
    return next == null || offset < 0 ? -1 : next.getValue();
  }

  private Object operand(Operand kind, int value, NavigableMap<Integer, Integer> numbers) {
    return switch (kind) {
      case INT -> pool.intValue(value);
      case UINT -> pool.uintValue(value);
      case DOUBLE -> pool.doubleValue(value);
      case STRING -> pool.stringOrEmpty(value);
      case NAMESPACE -> namespace(value);
      case NAME, STATIC_NAME -> name(value);
      case TARGET -> number(value, numbers);
      default -> value;
    };
  }

  private Object value(DefaultValue value) {
    int index = value.index();
    if (index == 0) {
      return "none";
    }
    return switch (value.kind()) {
      case INT -> pool.intValue(index);
      case UINT -> Integer.toUnsignedLong(pool.uintValue(index));
      case DOUBLE -> pool.doubleValue(index);
      case STRING -> List.of(pool.string(index));
      case TRUE, FALSE, NULL, UNDEFINED -> value.kind();
      default -> namespace(index);
    };
  }

  private List<String> strings(int[] indexes) {
    return Arrays.stream(indexes).mapToObj(pool::stringOrEmpty).toList();
  }

  private List<Object> names(int[] indexes) {
    return Arrays.stream(indexes).mapToObj(this::name).toList();
  }

  private Object name(int index) {
    if (index == 0) {
      return "any";
    }
    MultinameInfo name = pool.multiname(index);
    if (name.kind() == MultinameInfo.Kind.TYPE_NAME) {
      return List.of(name(name.qualifier()), name(name.name()));
    }
    Object qualifier =
        name.kind().hasNamespaceSet()
            ? Arrays.stream(pool.namespaceSet(name.qualifier())).mapToObj(this::namespace).toList()
            : namespace(name.qualifier());
    return List.of(
        name.kind(),
        name.attribute(),
        qualifier,
        name.name() == 0,
        pool.stringOrEmpty(name.name()));
  }

  private Object namespace(int index) {
    if (index == 0) {
      return "any";
    }
    NamespaceInfo namespace = pool.namespace(index);
    int identity = -1;
    if (namespace.kind() == ConstantKind.PRIVATE_NAMESPACE) {
      privateNamespaces.putIfAbsent(index, privateNamespaces.size());
      identity = privateNamespaces.get(index);
    }
    return List.of(
        namespace.kind(), namespace.uri() == 0, pool.stringOrEmpty(namespace.uri()), identity);
  }
}
