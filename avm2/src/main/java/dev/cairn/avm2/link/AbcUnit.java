package dev.cairn.avm2.link;

import dev.cairn.avm2.format.AbcException;
import dev.cairn.avm2.format.AbcFile;
import dev.cairn.avm2.format.ClassInfo;
import dev.cairn.avm2.format.ConstantKind;
import dev.cairn.avm2.format.ConstantPool;
import dev.cairn.avm2.format.MetadataInfo;
import dev.cairn.avm2.format.MethodBody;
import dev.cairn.avm2.format.MethodInfo;
import dev.cairn.avm2.format.MultinameInfo;
import dev.cairn.avm2.format.NamespaceInfo;
import dev.cairn.avm2.format.ScriptInfo;
import dev.cairn.avm2.format.TraitInfo;
import dev.cairn.avm2.runtime.Avm;
import dev.cairn.avm2.runtime.AvmError;
import dev.cairn.avm2.runtime.Domain;
import dev.cairn.avm2.runtime.Errors;
import dev.cairn.avm2.runtime.Metadata;
import dev.cairn.avm2.runtime.MissingType;
import dev.cairn.avm2.runtime.Multiname;
import dev.cairn.avm2.runtime.Namespace;
import dev.cairn.avm2.runtime.Traits;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One ABC file in a domain. Its entries are linked when they are first needed. */
public final class AbcUnit {
  /** A name is compared, and copied into messages, wherever it is used. */
  private static final int LONGEST_NAME = 4096;

  private static final char FIRST_VERSION_MARK = '\uE000';
  private static final char LAST_VERSION_MARK = '\uF8FF';

  public final Avm avm;
  public final Domain domain;
  public final AbcFile file;
  public final ConstantPool pool;

  /** Whether any method sets the default XML namespace, so that all must keep track of it. */
  public final boolean setsXmlNamespace;

  final Backend backend;
  final LinkBudget budget = new LinkBudget();

  /** The methods that traits have bound, by index, for {@code callstatic}. */
  final Map<Integer, AbcMethod> boundMethods = new HashMap<>();

  private final BitSet memberMethods = new BitSet();
  private final @Nullable Namespace[] namespaces;
  private final @Nullable Multiname[] names;

  /** For each set of namespaces, a name that lends it to all the others. */
  private final @Nullable Multiname[] sets;

  private final @Nullable Metadata[] annotations;
  private final @Nullable Traits[] types;
  private final @Nullable MethodBody[] bodies;
  private final List<AbcClass> classes = new ArrayList<>();
  private final List<AbcScript> scripts = new ArrayList<>();
  private final Map<Integer, MissingType> missing = new HashMap<>();
  private boolean isDefined;

  /** The domain knows nothing of the file until {@link #define}. */
  public AbcUnit(AbcFile file, Domain domain, Backend backend) {
    this(file, new Namespace[file.pool().namespaces().size()], domain, backend);
  }

  /** Machines that share code must share its private namespaces, and so fill one table of them. */
  public AbcUnit(AbcFile file, @Nullable Namespace[] namespaces, Domain domain, Backend backend) {
    this.avm = domain.avm;
    this.domain = domain;
    this.file = file;
    this.pool = file.pool();
    this.backend = backend;
    this.namespaces = namespaces;
    this.names = new Multiname[pool.multinames().size()];
    this.sets = new Multiname[pool.namespaceSets().size()];
    this.annotations = new Metadata[file.metadata().size()];
    this.types = new Traits[names.length];
    this.bodies = new MethodBody[file.methods().size()];
    this.setsXmlNamespace = checkMethods();
    for (ClassInfo info : file.classes()) {
      classes.add(new AbcClass(this, classes.size(), info));
      noteMemberMethods(info.instanceTraits());
      noteMemberMethods(info.staticTraits());
    }
    for (ScriptInfo info : file.scripts()) {
      scripts.add(new AbcScript(this, scripts.size(), info));
      noteMemberMethods(info.traits());
    }
  }

  /** Throws a VerifyError if {@link #define} would. */
  public void checkNames() {
    for (ScriptInfo script : file.scripts()) {
      for (TraitInfo trait : script.traits()) {
        declaredName(trait.name());
      }
    }
  }

  /** Adds the file's definitions to the domain, once. Nothing runs. */
  public void define() {
    if (isDefined) {
      return;
    }
    isDefined = true;
    avm.noteCodeIn(domain);
    for (AbcClass type : classes) {
      domain.addType(type.namespace, type.name, type);
    }
    for (AbcScript script : scripts) {
      script.export();
    }
  }

  private void noteMemberMethods(List<TraitInfo> traits) {
    for (TraitInfo trait : traits) {
      if (trait.kind().isMethod() && trait.index() >= 0 && trait.index() < bodies.length) {
        memberMethods.set(trait.index());
      }
    }
  }

  /** Answers whether any method sets the default XML namespace. */
  private boolean checkMethods() {
    for (MethodBody body : file.bodies()) {
      if (bodies[body.method()] != null) {
        throw Errors.verifyError(1121, "MethodInfo-" + body.method() + "()");
      }
      bodies[body.method()] = body;
    }
    boolean setsNamespace = false;
    for (MethodInfo method : file.methods()) {
      if (method.has(MethodInfo.NATIVE)) {
        throw Errors.verifyError(1079);
      }
      setsNamespace |= method.has(MethodInfo.SET_DXNS);
    }
    return setsNamespace;
  }

  /** A fault of the file, as the guest sees it. */
  public static AvmError toVerifyError(AbcException fault) {
    return Errors.verifyError(fault.errorId(), fault.arguments().toArray());
  }

  public List<AbcScript> scripts() {
    return scripts;
  }

  public AbcClass classAt(int index) {
    if (index < 0 || index >= classes.size()) {
      throw Errors.verifyError(1060, index, classes.size());
    }
    return classes.get(index);
  }

  /** Whether a class or a script has the method as a member, be it linked by now or not. */
  public boolean isMemberMethod(int index) {
    return index >= 0 && memberMethods.get(index);
  }

  /** The method of a trait that has been linked, or null. */
  public @Nullable AbcMethod boundMethod(int index) {
    return boundMethods.get(index);
  }

  @Nullable MethodBody bodyOf(int method) {
    return bodies[method];
  }

  public Namespace namespace(int index) {
    NamespaceInfo info = pool.namespace(index);
    Namespace namespace = namespaces[index];
    if (namespace == null) {
      String uri = pool.stringOrEmpty(info.uri());
      char last = uri.isEmpty() ? ' ' : uri.charAt(uri.length() - 1);
      if (last >= FIRST_VERSION_MARK && last <= LAST_VERSION_MARK) {
        uri = uri.substring(0, uri.length() - 1);
      }
      Namespace made = Namespace.of(kindOf(info.kind()), nameText(uri));
      synchronized (namespaces) {
        namespace = Objects.requireNonNullElse(namespaces[index], made);
        namespaces[index] = namespace;
      }
    }
    return namespace;
  }

  private static Namespace.Kind kindOf(ConstantKind kind) {
    return switch (kind) {
      case PRIVATE_NAMESPACE -> Namespace.Kind.PRIVATE;
      case INTERNAL_NAMESPACE -> Namespace.Kind.INTERNAL;
      case PROTECTED_NAMESPACE -> Namespace.Kind.PROTECTED;
      case STATIC_PROTECTED_NAMESPACE -> Namespace.Kind.STATIC_PROTECTED;
      case EXPLICIT_NAMESPACE -> Namespace.Kind.EXPLICIT;
      default -> Namespace.Kind.PUBLIC;
    };
  }

  /** The static parts of a name. {@code Vector.<T>} is the name of Vector. */
  public Multiname name(int index) {
    MultinameInfo info = multiname(index);
    Multiname name = names[index];
    if (name == null) {
      if (info.kind() == MultinameInfo.Kind.TYPE_NAME) {
        info = multiname(info.qualifier());
      }
      name = link(info);
      names[index] = name;
    }
    return name;
  }

  private MultinameInfo multiname(int index) {
    if (index <= 0 || index >= names.length) {
      throw Errors.verifyError(1032, index, names.length);
    }
    return pool.multinames().get(index);
  }

  private Multiname link(MultinameInfo info) {
    String local = info.name() == 0 ? null : nameText(pool.string(info.name()));
    Multiname name =
        info.kind().hasNamespaceSet()
            ? set(info.qualifier()).withName(local)
            : Multiname.of(info.qualifier() == 0 ? null : namespace(info.qualifier()), local);
    return info.attribute() ? name.asAttribute() : name;
  }

  private Multiname set(int index) {
    Multiname set = sets[index];
    if (set == null) {
      int[] members = pool.namespaceSet(index);
      Namespace[] linked = new Namespace[members.length];
      for (int i = 0; i < members.length; i++) {
        linked[i] = namespace(members[i]);
      }
      set = new Multiname(null, linked, false, false);
      sets[index] = set;
    }
    return set;
  }

  /** Interned, as the JVM's own constants are, so that a table finds most keys by identity. */
  private static String nameText(String text) {
    if (text.length() > LONGEST_NAME) {
      throw Errors.tooLarge("A name is longer than " + LONGEST_NAME + " characters");
    }
    return text.intern();
  }

  /** The name of a trait or a class: one namespace and a local name. */
  Multiname declaredName(int index) {
    Multiname name = name(index);
    if (name.name == null || name.namespaces == null || name.namespaces.length == 0) {
      throw Errors.verifyError(1033, index);
    }
    return name.isQualified ? name : Multiname.of(name.namespaces[0], name.name);
  }

  static Namespace namespaceOf(Multiname declaredName) {
    return Objects.requireNonNull(declaredName.namespaces)[0];
  }

  /** The type that a multiname names, or a {@link MissingType}. Index 0 is {@code *}, or null. */
  public @Nullable Traits type(int index) {
    try {
      return requireType(index);
    } catch (AvmError error) {
      if (!MissingType.isCauseOf(error)) {
        throw error;
      }
      return missing.computeIfAbsent(
          index, unused -> new MissingType(avm, name(index), new AbcType(this, index, true)));
    }
  }

  /** As {@link #type}, but throws Error #1014 if the class is missing. */
  @Nullable Traits requireType(int index) {

    if (index == 0) {
      return null;
    }
    Multiname name = name(index);
    Traits type = types[index];
    if (type == null) {
      type = domain.findType(name);
      if (type == null) {
        throw Errors.verifyError(1014, name);
      }
      MultinameInfo info = multiname(index);
      if (info.kind() == MultinameInfo.Kind.TYPE_NAME) {
        if (type != avm.type("Vector")) {
          throw Errors.verifyError(1127);
        }
        type = avm.vectorType(requireType(info.name()));
      }
      types[index] = type;
    }
    return type;
  }

  List<Metadata> metadata(int[] indexes) {
    if (indexes.length == 0) {
      return List.of();
    }
    List<Metadata> all = new ArrayList<>();
    for (int index : indexes) {
      Metadata annotation = annotations[index];
      if (annotation == null) {
        MetadataInfo info = file.metadata().get(index);
        annotation =
            new Metadata(pool.stringOrEmpty(info.name()), texts(info.keys()), texts(info.values()));
        annotations[index] = annotation;
      }
      all.add(annotation);
    }
    return all;
  }

  private List<String> texts(int[] indexes) {
    List<String> texts = new ArrayList<>();
    for (int index : indexes) {
      texts.add(pool.stringOrEmpty(index));
    }
    return texts;
  }
}
