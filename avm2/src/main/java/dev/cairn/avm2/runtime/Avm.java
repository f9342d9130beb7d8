package dev.cairn.avm2.runtime;

import dev.cairn.core.Limits;
import dev.cairn.core.MemoryLimitException;
import dev.cairn.core.internal.LenientUtf8;
import dev.cairn.core.internal.Meter;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** One virtual machine: its built-in classes, its domains and its limits. Not thread-safe. */
public final class Avm {
  /** The version that code outside a movie runs as. */
  public static final int LATEST_SWF_VERSION = 50;

  private static final int BYTES_PER_OBJECT = 48;
  private static final int BYTES_PER_WORK_UNIT = 16;

  /** The name of a vector type holds that of its elements. */
  private static final int DEEPEST_VECTOR = 1024;

  public final Library library;
  public final Meter meter;

  /** Whether any limit is set that the library must count for. */
  public final boolean isMetered;

  public final int swfVersion;

  /** The parent of {@link #domain}, which has only the library. */
  public final Domain systemDomain;

  /** The domain that the program is loaded into. */
  public final Domain domain;

  /** Set by {@code default xml namespace}. */
  public Namespace defaultXmlNamespace = Namespace.PUBLIC;

  /** Null stands for the host's. */
  public @Nullable ZoneId timeZone;

  /** Knows the guest's names for compiled methods. */
  public @Nullable GuestStacks stacks;

  /** Takes an error that an event listener throws. Without one, it reaches the dispatching code. */
  public @Nullable Consumer<AvmError> listenerErrors;

  /** The number of a {@link Mixed} result, from a call's return until its caller has read it. */
  public double carried;

  /** Machines that share code share these too. */
  public Shapes shapes = new Shapes();

  final Inheritance inheritance = new Inheritance();

  /** Makes the entry that shared code knows by a number. */
  public @Nullable IntFunction<Entry> sharedLinker;

  private @Nullable Entry[] sharedEntries = {};

  /** Grows whenever a domain gains a name. */
  int definitionCount;

  /** Has recorded the stack already, so that the Error which is made for it need not. */
  @Nullable AvmError errorBeingMade;

  private final @Nullable Consumer<String> output;
  private final long mostObjectBytes;
  private final Map<String, Definition> definitions = new HashMap<>();
  private final Map<Definition, BuiltinScript> builtins = new HashMap<>();
  private final Map<String, Traits> types = new HashMap<>();
  private final Set<Definition> replaced = new HashSet<>();
  private boolean hasOtherDomains;
  private final Map<Traits, Traits> vectorTypes = new HashMap<>();
  private final Map<Class<?>, Object> states = new HashMap<>();
  private final Map<Object, Integer> addresses = new WeakHashMap<>();
  private int lastAddress = 0x1000_0001;
  private @Nullable Traits objectType;
  private @Nullable Traits functionType;
  private @Nullable Traits methodClosureType;
  private @Nullable Traits arrayType;
  private @Nullable Traits stringType;
  private @Nullable Traits numberType;

  /** Reads the guest's frames from a JVM stack. */
  public interface GuestStacks {
    /** Innermost first. */
    List<String> framesOf(Throwable origin);

    /**
     * The domain of the innermost guest method on this thread's stack, or null if there is none.
     */
    @Nullable Domain callingDomain();
  }

  /** {@code output} takes each traced line, without a line end. */
  public Avm(Library library, Limits limits, int swfVersion, @Nullable Consumer<String> output) {
    this.library = library;
    Avm.class.getModule().addReads(library.getClass().getModule());
    this.meter = new Meter(limits);
    this.isMetered =
        limits.interruptible() || limits.memory().isPresent() || limits.allocation().isPresent();
    this.mostObjectBytes = limits.memory().orElse(Long.MAX_VALUE);
    this.swfVersion = swfVersion;
    this.output = output;
    this.systemDomain = new Domain(this, null);
    this.domain = new Domain(this, systemDomain);
  }

  /** Prints a line for {@code trace}: CR becomes LF, and NUL is dropped. */
  public void trace(String line) {
    work(line.length() / BYTES_PER_WORK_UNIT);
    if (output != null) {
      output.accept(LenientUtf8.wellFormed(line).replace('\r', '\n').replace("\0", ""));
    }
  }

  public ZoneId timeZone() {
    return timeZone != null ? timeZone : ZoneId.systemDefault();
  }

  /** The domain of the guest code that has called a built-in. */
  public Domain callingDomain() {
    Domain calling = hasOtherDomains && stacks != null ? stacks.callingDomain() : null;
    return calling != null ? calling : domain;
  }

  /** Says that a domain has code, so that the calling one may have to be looked for. */
  public void noteCodeIn(Domain home) {
    hasOtherDomains |= home != domain;
  }

  /** Lets definitions that the host supplies hide the built-ins that {@link Library} allows. */
  public void preferSupplied(List<Domain.Export> supplied) {
    for (Domain.Export export : supplied) {
      Definition builtin = definitionOf(export.name());
      if (builtin != null
          && builtin.home.equals(export.namespace())
          && library.mayBeReplaced(export.name())) {
        replaced.add(builtin);
      }
    }
  }

  /** Answers a boxed value as a {@link Mixed} result. */
  public @Nullable Object carry(@Nullable Object value) {
    if (!Values.isNumber(value)) {
      return value;
    }
    carried = Mixed.numberOf(value);
    return Mixed.NUMBER;
  }

  /** For code that machines share: the entry, with its constants, that a receiver's machine has. */
  public static Entry sharedEntry(Object receiver, int number) {
    return ((ScriptObject) receiver).traits.avm.entryNumbered(number);
  }

  public Entry entryNumbered(int number) {
    @Nullable Entry[] entries = sharedEntries;
    Entry entry = number < entries.length ? entries[number] : null;
    return entry != null ? entry : linkShared(number);
  }

  private Entry linkShared(int number) {
    Entry entry = Objects.requireNonNull(sharedLinker).apply(number);
    if (number >= sharedEntries.length) {
      sharedEntries = Arrays.copyOf(sharedEntries, 2 * number + 8);
    }
    sharedEntries[number] = entry;
    return entry;
  }

  /** What a part of the library keeps for this machine, such as static settings. */
  public <T> @Nullable T state(Class<T> type) {
    return type.cast(states.get(type));
  }

  public <T> void setState(Class<T> type, T state) {
    states.put(type, state);
  }

  /** The instance traits of a built-in class, by its local name. */
  public Traits type(String localName) {
    Traits type = types.get(localName);
    if (type == null) {
      Definition definition = localName.equals("void") ? Definition.VOID : definitionOf(localName);
      if (definition == null || !definition.isClass()) {
        throw Errors.verifyError(1014, localName);
      }
      type = script(definition).definedType();
      types.put(localName, type);
    }
    return type;
  }

  /** Whether {@link #type} gives some traits for their name. */
  boolean isNamedType(Traits traits) {
    return types.get(traits.name) == traits;
  }

  /** {@code new} on a built-in class. */
  public @Nullable Object construct(String localName, @Nullable Object... arguments) {
    return type(localName).classObject().construct(arguments);
  }

  public Traits objectType() {
    if (objectType == null) {
      objectType = type("Object");
    }
    return objectType;
  }

  public Traits functionType() {
    if (functionType == null) {
      functionType = type("Function");
    }
    return functionType;
  }

  Traits methodClosureType() {
    if (methodClosureType == null) {
      methodClosureType = type("MethodClosure");
    }
    return methodClosureType;
  }

  public Traits arrayType() {
    if (arrayType == null) {
      arrayType = type("Array");
    }
    return arrayType;
  }

  public Traits stringType() {
    if (stringType == null) {
      stringType = type("String");
    }
    return stringType;
  }

  public Traits numberType() {
    if (numberType == null) {
      numberType = type("Number");
    }
    return numberType;
  }

  /** {@code Vector.<element>}, where null is {@code *}. */
  public Traits vectorType(@Nullable Traits element) {
    if (element == null) {
      return type("Vector$object");
    }
    Traits vector = vectorTypes.get(element);
    if (vector == null) {
      int depth = 0;
      for (Traits inner = element; inner != null; inner = inner.elementType) {
        depth++;
      }
      if (depth > DEEPEST_VECTOR) {
        throw Errors.tooLarge("Vector types nest deeper than " + DEEPEST_VECTOR);
      }
      vector =
          switch (element.kind) {
            case INT -> type("Vector$int");
            case UINT -> type("Vector$uint");
            case NUMBER -> type("Vector$double");
            default -> BuiltinTraits.vectorOf(element, (BuiltinTraits) type("Vector$object"));
          };
      vectorTypes.put(element, vector);
    }
    return vector;
  }

  /** The traits of a value. Every number has those of Number. Throws for null and undefined. */
  public Traits traitsOf(@Nullable Object value) {
    if (value instanceof ScriptObject object) {
      return object.traits;
    }
    if (value instanceof String) {
      return stringType();
    }
    return Values.requireObject(value) instanceof Boolean ? type("Boolean") : numberType();
  }

  public @Nullable ScriptObject prototypeOf(@Nullable Object value) {
    return value instanceof ScriptObject object ? object.proto : traitsOf(value).prototype();
  }

  public ScriptObject newObject() {
    countObject();
    return new ScriptObject(objectType());
  }

  /** An Array that takes over the given elements. */
  public ArrayObject newArray(@Nullable Object... elements) {
    return ArrayObject.compact(arrayType(), elements);
  }

  /** The receiver of a built-in function that is called without one. */
  public ScriptObject builtinGlobal() {
    return script(Objects.requireNonNull(definitionOf("parseFloat"))).global();
  }

  private @Nullable Definition definitionOf(String localName) {
    Definition definition = definitions.get(localName);
    if (definition == null) {
      definition = library.find(localName);
      if (definition != null) {
        definitions.put(localName, definition);
      }
    }
    return definition;
  }

  @Nullable BuiltinScript findBuiltin(Multiname name) {
    Definition definition = name.name == null ? null : definitionOf(name.name);
    while (definition != null && !name.contains(definition.home)) {
      definition = definition.homonym;
    }
    return definition != null && definition.since <= swfVersion && !replaced.contains(definition)
        ? script(definition)
        : null;
  }

  @Nullable Traits findBuiltinType(Multiname name) {
    if ("void".equals(name.name) && name.hasPublic) {
      return type("void");
    }
    BuiltinScript script = findBuiltin(name);
    return script != null && script.definition.isClass() ? script.definedType() : null;
  }

  private BuiltinScript script(Definition given) {
    BuiltinScript script = builtins.get(given);
    if (script == null) {
      Definition definition = given.canonical(library.getClass());
      script = builtins.get(definition);
      if (script == null) {
        script = new BuiltinScript(this, definition);
        builtins.put(definition, script);
      }
      builtins.put(given, script);
    }
    return script;
  }

  /** A number that tells an object from others in a message, and is the same on every run. */
  public int addressOf(Object object) {
    Integer address = addresses.get(object);
    if (address == null) {
      lastAddress += BYTES_PER_OBJECT;
      address = lastAddress;
      addresses.put(object, address);
    }
    return address;
  }

  /** Counts a new object against the limits. */
  public void countObject() {
    if (isMetered) {
      meter.allocate(BYTES_PER_OBJECT);
    }
  }

  /** Counts a new object that has so many slots or references. */
  public void countObjectWith(int fields) {
    if (isMetered) {
      meter.allocate(BYTES_PER_OBJECT);
      grow(0, (long) fields * Long.BYTES);
    }
  }

  /** Counts a string that has just been made. */
  public String counted(String text) {
    if (isMetered) {
      grow(text.length(), text.length());
    }
    return text;
  }

  /** Counts the growth of a string, array or table to a total size, and the work of filling it. */
  public void grow(long totalBytes, long addedBytes) {
    if (totalBytes > mostObjectBytes) {
      throw new MemoryLimitException(
          "an object of " + totalBytes + " bytes is past the memory limit of " + mostObjectBytes);
    }
    meter.allocate(Math.min(addedBytes, mostObjectBytes));
    meter.charge(addedBytes / BYTES_PER_WORK_UNIT);
  }

  /** Counts steps of a loop in the library, so that fuel and deadlines reach into it. */
  public void work(long steps) {
    if (isMetered) {
      meter.charge(steps);
    }
  }
}
