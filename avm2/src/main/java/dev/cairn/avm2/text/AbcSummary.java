package dev.cairn.avm2.text;

import dev.cairn.avm2.format.AbcBlock;
import dev.cairn.avm2.format.AbcFile;
import dev.cairn.avm2.format.ConstantKind;
import dev.cairn.avm2.format.ConstantPool;
import dev.cairn.avm2.format.InstructionCursor;
import dev.cairn.avm2.format.MethodBody;
import dev.cairn.avm2.format.MultinameInfo;
import dev.cairn.avm2.format.NamespaceInfo;
import dev.cairn.avm2.format.Opcode;
import dev.cairn.avm2.format.ScriptInfo;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** What a program defines, needs and uses, found without running or verifying it. */
public final class AbcSummary {
  /** Many names may share one long string, so each is shown only this far. */
  private static final int LONGEST_PART = 200;

  /** One ABC file. */
  public record Section(String name, int size, int classes, int methods) {}

  /** A method with code, under its label in the text form. */
  public record Function(String name, int size) {}

  private final List<Section> sections = new ArrayList<>();
  private final List<Function> functions = new ArrayList<>();
  private final Set<String> exports = new TreeSet<>();
  private final Set<String> named = new TreeSet<>();
  private final Set<String> features = new TreeSet<>();

  /** Throws {@code InputException} if a block is malformed. */
  public AbcSummary(List<AbcBlock> blocks) {
    for (AbcBlock block : blocks) {
      AbcFile file = block.decode();
      sections.add(
          new Section(
              block.name(), block.bytes().length, file.classes().size(), file.methods().size()));
      add(file);
    }
    functions.sort(Comparator.comparingInt(Function::size).reversed());
  }

  public List<Section> sections() {
    return sections;
  }

  /** The largest first. */
  public List<Function> functions() {
    return functions;
  }

  /** What the scripts define in packages. */
  public List<String> exports() {
    return List.copyOf(exports);
  }

  /** The names in other packages that no script defines. The top level is left out. */
  public List<String> imports() {
    return named.stream().filter(name -> name.contains("::") && !exports.contains(name)).toList();
  }

  public List<String> features() {
    return List.copyOf(features);
  }

  private void add(AbcFile file) {
    ConstantPool pool = file.pool();
    for (MultinameInfo name : pool.multinames()) {
      addPackageName(pool, name, named);
      if (name.kind() == MultinameInfo.Kind.TYPE_NAME) {
        features.add("vectors");
      }
    }
    for (ScriptInfo script : file.scripts()) {
      script.traits().forEach(trait -> addPackageName(pool, pool.multiname(trait.name()), exports));
    }
    DefinitionLabels labels = new DefinitionLabels(file, new PoolPrinter(pool));
    for (MethodBody body : file.bodies()) {
      functions.add(new Function(labels.ofMethod(body.method()).substring(1), body.code().length));
      if (!body.exceptions().isEmpty()) {
        features.add("exceptions");
      }
      InstructionCursor cursor = new InstructionCursor(body.code());
      new CodeLayout(body).starts.stream().forEach(at -> addFeature(cursor.moveTo(at)));
    }
  }

  private void addFeature(@Nullable Opcode opcode) {
    if (opcode == null) {
      return;
    }
    switch (opcode) {
      case LI8, LI16, LI32, LF32, LF64, SI8, SI16, SI32, SF32, SF64 ->
          features.add("domain-memory");
      case GETDESCENDANTS, CHECKFILTER, ESC_XELEM, ESC_XATTR, DXNS, DXNSLATE -> features.add("e4x");
      case DEBUG, DEBUGFILE, DEBUGLINE -> features.add("debug-info");
      case NEWACTIVATION -> features.add("activations");
      default -> {}
    }
  }

  private static void addPackageName(ConstantPool pool, MultinameInfo name, Set<String> names) {
    if (name.kind() == MultinameInfo.Kind.QNAME && name.qualifier() != 0 && name.name() != 0) {
      NamespaceInfo namespace = pool.namespace(name.qualifier());
      if (namespace.kind() == ConstantKind.PACKAGE_NAMESPACE) {
        String home = shortened(pool.stringOrEmpty(namespace.uri()));
        names.add((home.isEmpty() ? "" : home + "::") + shortened(pool.string(name.name())));
      }
    }
  }

  private static String shortened(String text) {
    return text.length() <= LONGEST_PART ? text : text.substring(0, LONGEST_PART) + "...";
  }
}
