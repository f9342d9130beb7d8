package dev.cairn.avm2.text;

import dev.cairn.avm2.format.AbcFile;
import dev.cairn.avm2.format.ClassInfo;
import dev.cairn.avm2.format.DefaultValue;
import dev.cairn.avm2.format.MethodBody;
import dev.cairn.avm2.format.MethodInfo;
import dev.cairn.avm2.format.ScriptInfo;
import dev.cairn.avm2.format.TraitInfo;
import dev.cairn.core.internal.IntList;
import java.util.ArrayList;
import java.util.List;

/** Reads the definitions of one ABC file, up to the next {@code abc} line. */
final class FileParser {
  private final Scanner in;
  private final ConstantParser constants;
  private final Symbols methodLabels;
  private final Symbols classLabels;
  private final TraitParser traits;
  private final List<MethodInfo> methods = new ArrayList<>();
  private final List<MethodBody> bodies = new ArrayList<>();
  private final List<ClassInfo> classes = new ArrayList<>();
  private final List<ScriptInfo> scripts = new ArrayList<>();

  FileParser(Scanner in) {
    this.in = in;
    this.constants = new ConstantParser(in);
    this.methodLabels = new Symbols(in, "function");
    this.classLabels = new Symbols(in, "class");
    this.traits = new TraitParser(in, constants, methodLabels, classLabels);
  }

  AbcFile parse(int major, int minor) {
    in.beginFile();
    findLabels();
    while (in.nextLine() && !atNextFile()) {
      if (in.skipWord("namespace")) {
        constants.declareNamespace();
      } else if (in.skipWord("set")) {
        constants.declareSet();
      } else if (in.skipWord("script")) {
        script();
      } else if (in.skipWord("class")) {
        type();
      } else if (in.skipWord("function")) {
        function();
      } else {
        throw in.expected("namespace, set, script, class, function or abc");
      }
      in.endLine();
    }
    return new AbcFile(
        minor, major, constants.pool.build(), methods, traits.metadata, classes, scripts, bodies);
  }

  private boolean atNextFile() {
    int start = in.position();
    boolean found = in.skipWord("abc") && !in.skipColon();
    in.rewind(start);
    return found;
  }

  /** Functions and classes are numbered in the order of the text, and may be used before it. */
  private void findLabels() {
    int start = in.position();
    for (; in.nextLine() && !atNextFile(); in.skipLine()) {
      Symbols table =
          in.skipWord("function") ? methodLabels : in.skipWord("class") ? classLabels : null;
      if (table != null && in.peek() == '%') {
        int position = in.position();
        String label = in.label();
        // A class trait may begin with the label of its namespace.
        if (!in.skip("::")) {
          in.countEntry();
          table.define(position, label, table.size());
        }
      }
    }
    in.rewind(start);
  }

  /** Moves to the next line of a block. Returns false, past its {@code end}, if there is none. */
  private boolean inBlock() {
    in.endLine();
    in.nextLine();
    return !in.skipWord("end");
  }

  private void script() {
    int initializer = methodLabels.use();
    List<TraitInfo> members = new ArrayList<>();
    while (inBlock()) {
      members.add(traits.trait(traits.annotations()));
    }
    in.countEntry();
    scripts.add(new ScriptInfo(initializer, members));
  }

  private void type() {
    int start = in.position();
    String label = in.label();
    int name = constants.definedName();
    int superName = in.skipWord("extends") ? constants.name() : 0;
    IntList interfaces = new IntList();
    for (boolean more = in.skipWord("implements"); more; more = in.skip(",")) {
      interfaces.add(constants.name());
    }
    int flags = in.flags(Keywords.CLASS_FLAGS);
    int namespace = 0;
    if (in.skipWord("protected")) {
      namespace = in.skip("*") ? 0 : constants.namespace();
      flags |= ClassInfo.HAS_PROTECTED_NAMESPACE;
    }
    int constructor = -1;
    int initializer = -1;
    List<TraitInfo> instanceTraits = new ArrayList<>();
    List<TraitInfo> staticTraits = new ArrayList<>();
    while (inBlock()) {
      if (constructor < 0 && in.skipWord("constructor")) {
        constructor = methodLabels.use();
      } else if (initializer < 0 && in.skipWord("initializer")) {
        initializer = methodLabels.use();
      } else {
        int[] annotations = traits.annotations();
        (in.skipWord("static") ? staticTraits : instanceTraits).add(traits.trait(annotations));
      }
    }
    if (constructor < 0 || initializer < 0) {
      String missing = constructor < 0 ? "constructor" : "initializer";
      throw in.fault(start, "the class " + label + " has no '" + missing + "' line");
    }
    classes.add(
        new ClassInfo(
            name,
            superName,
            flags,
            namespace,
            interfaces.toArray(),
            constructor,
            instanceTraits,
            initializer,
            staticTraits));
  }

  private void function() {
    in.label();
    MethodInfo method = signature();
    in.endLine();
    boolean hasArray = method.has(MethodInfo.NEED_REST | MethodInfo.NEED_ARGUMENTS);
    int registers = 1 + method.parameterTypes().length + (hasArray ? 1 : 0);
    while (in.nextLine()) {
      BodyParser body = new BodyParser(in, constants, traits, methodLabels, classLabels);
      if (body.atStatement("end")) {
        break;
      }
      in.countEntry();
      bodies.add(body.parse(methods.size(), registers));
    }
    in.expectWord("end");
    methods.add(method);
  }

  private MethodInfo signature() {
    int name = in.peek() == '"' ? constants.pool.optionalString(in.string()) : 0;
    IntList types = new IntList();
    IntList names = new IntList();
    List<DefaultValue> defaults = new ArrayList<>();
    int flags = 0;
    in.expect("(");
    while (!in.skip(")")) {
      if (!types.isEmpty()) {
        in.expect(",");
      }
      int start = in.position();
      String parameter = in.atWord() || in.peek() == '"' ? in.identifier("a name") : "";
      if (in.position() > start && in.skipColon()) {
        flags |= MethodInfo.HAS_PARAMETER_NAMES;
        names.add(constants.pool.optionalString(parameter));
      } else {
        in.rewind(start);
        names.add(0);
      }
      types.add(constants.name());
      if (in.skip("=")) {
        flags |= MethodInfo.HAS_OPTIONAL;
        defaults.add(constants.value());
      } else if (!defaults.isEmpty()) {
        throw in.fault(start, "a parameter after an optional one needs a default value too");
      }
    }
    int returnType = in.skipColon() ? constants.name() : 0;
    names.truncate((flags & MethodInfo.HAS_PARAMETER_NAMES) == 0 ? 0 : names.size());
    flags |= in.flags(Keywords.METHOD_FLAGS);
    return new MethodInfo(name, flags, returnType, types.toArray(), defaults, names.toArray());
  }
}
