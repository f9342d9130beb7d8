package dev.cairn.avm2.runtime;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Declares a built-in class, or the functions and constants of a package. The members are text, one
 * a line, and each is bound by name to a public Java method:
 *
 * <pre>
 * Definition.ofClass("flash.utils", "Counter", CounterClass.class)
 *     .instances(CounterObject.class)
 *     .members("""
 *         &#64;init(start:int = 0)
 *         static const LIMIT:int = 100
 *         var label:String
 *         get count():uint
 *         AS3 proto add(step:Number = 1, ...more):void -&gt; addSteps length=1
 *         """);
 * </pre>
 *
 * <p>A line may begin with {@code static}, with a namespace ({@code public}, the default, {@code
 * AS3} or {@code flash_proxy}), and with {@code proto}. The last puts a function on the prototype
 * (or the class, if static), and makes no trait unless a namespace is written too. It may end with
 * {@code -> javaName}, {@code length=N} and {@code since=SWF_VERSION}.
 *
 * <p>{@code @init} is the constructor; a class without one inherits it. {@code @call} replaces
 * coercion when the class is called, and {@code @construct} replaces {@code new}; their Java
 * methods are static, and may take the {@link ClassObject} first. {@code get x} and {@code set x}
 * are bound to {@code getX} and {@code setX}, and {@code var x} to a public field of the instances.
 * So is {@code property x}, which subclasses can override.
 *
 * <p>The Java method is a static one of the host class, or an instance method of the instances. A
 * static one takes the {@link Avm} if it wants it, then the receiver unless the member is static,
 * then the parameters. These are an int for int and uint, a double for Number, a boolean for
 * Boolean, any fitting reference type for the rest, and {@code Object[]} for {@code ...rest}. A
 * prototype function converts its receiver if Java declares it a String, double, int or boolean,
 * and throws Error #1034 if it is not of another declared class.
 */
public final class Definition {
  private static final Map<String, Definition> CANONICAL = new ConcurrentHashMap<>();

  static final Definition VOID = ofClass("", "void", Definition.class).isFinal();

  Namespace home;
  final String name;
  final Class<?> host;
  @Nullable String baseName;
  List<String> interfaceNames = List.of();
  @Nullable Class<? extends ScriptObject> instanceClass;
  boolean isDynamic;
  boolean isFinal;
  boolean isInterface;
  boolean hidesMethods;
  boolean prototypeIsInstance;
  int since;
  List<Class<?>> otherHosts = List.of();
  @Nullable Definition homonym;
  Behaviour.@Nullable Rules rules;

  private final boolean isClass;
  private String text = "";
  private volatile @Nullable List<Member> members;

  private Definition(String packageName, String name, Class<?> host, boolean isClass) {
    this.home = Namespace.of(packageName);
    this.name = name;
    this.host = host;
    this.isClass = isClass;
    this.baseName = name.equals("Object") || name.equals("void") ? null : "Object";
  }

  public static Definition ofClass(String packageName, String name, Class<?> host) {
    return new Definition(packageName, name, host, true);
  }

  /** Its members need no Java methods. */
  public static Definition ofInterface(String packageName, String name) {
    Definition definition = new Definition(packageName, name, Definition.class, true);
    definition.isInterface = true;
    definition.baseName = null;
    return definition;
  }

  /** Functions, getters and constants at the top level of a package. All are static. */
  public static Definition ofPackage(String packageName, Class<?> host) {
    return new Definition(packageName, host.getName(), host, false);
  }

  /** Lets only code in the same package name this. */
  public Definition internal() {
    home = Namespace.of(Namespace.Kind.INTERNAL, home.uri);
    return this;
  }

  /** Adds what another package defines under the same local name. */
  public Definition orElse(Definition other) {
    homonym = other;
    return this;
  }

  /** Names more host classes, for a class with too many methods for one. */
  public Definition alsoIn(Class<?>... hosts) {
    otherHosts = List.of(hosts);
    return this;
  }

  /** Names the base class by its local name. */
  public Definition extending(String localName) {
    baseName = localName;
    return this;
  }

  public Definition implementing(String... localNames) {
    interfaceNames = List.of(localNames);
    return this;
  }

  /**
   * The Java class of the instances, which subclasses inherit. It is public, and has a public
   * constructor that takes the {@link Traits} unless there is a {@code @construct}. It is not final
   * unless this class is.
   */
  public Definition instances(Class<? extends ScriptObject> type) {
    instanceClass = type;
    return this;
  }

  public Definition isDynamic() {
    isDynamic = true;
    return this;
  }

  public Definition isFinal() {
    isFinal = true;
    return this;
  }

  /** Makes a name in the public namespace pass over methods unless it is called, as XML does. */
  public Definition hidesMethods() {
    hidesMethods = true;
    return this;
  }

  /** Makes the prototype an instance whose constructor has not run, as that of Array is. */
  public Definition prototypeIsInstance() {
    prototypeIsInstance = true;
    return this;
  }

  /** Hides this from movies of earlier versions. */
  public Definition since(int swfVersion) {
    since = swfVersion;
    return this;
  }

  /** Lets a member end with {@code => rule}, and so do without a Java method. */
  public Definition ruledBy(Behaviour.Rules reader) {
    rules = reader;
    return this;
  }

  /** Adds lines of members. */
  public Definition members(String lines) {
    text = text.isEmpty() ? lines : text + "\n" + lines;
    return this;
  }

  public boolean isClass() {
    return isClass;
  }

  /** The first definition of this name, so that its parsed and linked members serve every Avm. */
  Definition canonical(Class<?> library) {
    Definition first =
        CANONICAL.putIfAbsent(library.getName() + " " + home.uri + "::" + name, this);
    return first == null ? this : first;
  }

  List<Member> parsedMembers() {
    List<Member> parsed = members;
    if (parsed == null) {
      parsed = new ArrayList<>();
      for (String line : text.split("\n", -1)) {
        if (!line.isBlank()) {
          parsed.add(new MemberParser(line, this).parse());
        }
      }
      members = parsed;
    }
    return parsed;
  }
}
