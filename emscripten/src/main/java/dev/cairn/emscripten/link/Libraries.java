package dev.cairn.emscripten.link;

import dev.cairn.core.MemoryLimitException;
import dev.cairn.emscripten.host.Abort;
import dev.cairn.emscripten.host.Catalog;
import dev.cairn.emscripten.host.Guest;
import dev.cairn.emscripten.host.Helper;
import dev.cairn.emscripten.host.Signatures;
import dev.cairn.emscripten.link.Wiring.ImportKey;
import dev.cairn.wasm.Caller;
import dev.cairn.wasm.Export;
import dev.cairn.wasm.Global;
import dev.cairn.wasm.HostFunction;
import dev.cairn.wasm.HostModule;
import dev.cairn.wasm.Import;
import dev.cairn.wasm.Imports;
import dev.cairn.wasm.Instance;
import dev.cairn.wasm.Memory;
import dev.cairn.wasm.Table;
import dev.cairn.wasm.Trap;
import dev.cairn.wasm.ValueType;
import dev.cairn.wasm.WasmFunction;
import dev.cairn.wasm.WasmModule;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The modules of one instance, and the links between them. Each side module is an instance of its
 * own, on the main module's memory, table and stack.
 */
public final class Libraries {
  /** Makes the functions of the {@link Catalog}. */
  public interface Provider {
    HostFunction provide(String name, String signature);
  }

  /**
   * What all instances of a main module have in common.
   *
   * @param given the embedder's imports
   * @param plan null if the main module has fixed addresses
   */
  public record Setup(
      Catalog catalog,
      Imports given,
      WasmModule main,
      @Nullable AddressPlan plan,
      List<WasmModule> sideModules,
      LoadedModules opened) {}

  final Setup setup;

  /** The main module, then the others in the order of their loading. */
  final List<Library> loaded = new ArrayList<>();

  /** The functions of the host whose addresses have been taken. */
  final Map<String, WasmFunction> hostPointers = new HashMap<>();

  private final Guest guest;
  private final Provider runtime;

  /** A function has one address, so that pointers to it are equal. Covers the first slots. */
  private final IdentityHashMap<Object, Long> slots = new IdentityHashMap<>();

  private long slotsSeen;
  private @Nullable Global stackPointer;

  public Libraries(Guest guest, Provider runtime, Setup setup) {
    this.guest = guest;
    this.runtime = runtime;
    this.setup = setup;
    long memoryBase = setup.plan() == null ? 0 : AddressPlan.MEMORY_BASE;
    loaded.add(new Library("", setup.main(), null, memoryBase, AddressPlan.TABLE_BASE));
  }

  Library main() {
    return loaded.get(0);
  }

  /** An import of the main module. */
  public @Nullable HostFunction function(ImportKey key) {
    return function(key, main());
  }

  private @Nullable HostFunction function(ImportKey key, Library importer) {
    return switch (key.source()) {
      case RUNTIME -> runtime.provide(key.name(), key.detail());
      case LINKED -> HostFunction.numeric(Signatures.parse(key.detail()), new Stub(key, importer));
      case GLOBAL -> null;
    };
  }

  /** An import of the main module. */
  public Global global(ImportKey key) {
    return global(key, main());
  }

  private Global global(ImportKey key, Library importer) {
    if (!key.detail().equals(Wiring.ENV)) {
      boolean ofFunction = key.detail().equals(Wiring.FUNCTION_ADDRESSES);
      AddressPlan plan = setup.plan();
      long known = plan == null || ofFunction ? 0 : Math.max(0, plan.address(key.name()));
      Global value = Global.variable(ValueType.I32, (int) known);
      importer.addresses.add(new Library.Address(key.name(), ofFunction, value));
      return value;
    }
    return switch (key.name()) {
      case Wiring.MEMORY_BASE -> Global.constant(ValueType.I32, (int) importer.memoryBase);
      case Wiring.TABLE_BASE -> Global.constant(ValueType.I32, (int) importer.tableBase);
      default -> stackPointer();
    };
  }

  private Global stackPointer() {
    if (stackPointer == null) {
      AddressPlan plan = setup.plan();
      if (plan != null) {
        stackPointer = Global.variable(ValueType.I32, (int) plan.stackHigh());
      } else if (main().defines(Wiring.STACK_POINTER)) {
        stackPointer = guest.instance().global(Wiring.STACK_POINTER);
      } else {
        throw new Abort("a side module needs a main module that was built with -sMAIN_MODULE");
      }
    }
    return stackPointer;
  }

  /** Called before the main module's segments are applied, which need room. */
  public void attach() {
    main().attach(guest.instance());
    Dylink dylink = setup.plan() == null ? null : Dylink.of(setup.main());
    if (dylink != null && guest.build.table() != null) {
      growTable(AddressPlan.TABLE_BASE + dylink.tableSlots);
    }
  }

  /** Loads the host's side modules, and runs the constructors of all. */
  public void start() {
    AddressPlan plan = setup.plan();
    if (plan == null) {
      guest.callIfPresent(Helper.STACK_INIT);
    } else {
      long missing = plan.heapBase() - guest.memory().size();
      guest.memory().grow(Math.max(0, (missing + Memory.PAGE_BYTES - 1) / Memory.PAGE_BYTES));
      guest.callIfPresent(Helper.STACK_SET_LIMITS, plan.stackHigh(), plan.stackLow());
    }
    limitStack(main());
    for (int i = 0; i < setup.sideModules().size(); i++) {
      WasmModule module = setup.sideModules().get(i);
      long base = plan == null ? allocate(Dylink.require(module)) : plan.sideBases().get(i);
      add(new Library(module.name(), module, null, base, guest.table().size()));
    }
    initialise(List.copyOf(loaded));
  }

  /** Loads a side module into a guest that is running. */
  Library load(String name, WasmModule module, byte[] bytes) {
    long base = allocate(Dylink.require(module));
    Library library = new Library(name, module, bytes, base, guest.table().size());
    add(library);
    initialise(List.of(library));
    return library;
  }

  private long allocate(Dylink dylink) {
    long size = dylink.memoryBytes + dylink.alignment;
    long block = guest.has(Helper.CALLOC) ? guest.call(Helper.CALLOC, size, 1) : guest.malloc(size);
    if (block == 0 || size >>> 32 != 0) {
      throw new MemoryLimitException("the guest could not allocate " + size + " bytes");
    }
    guest.charge(size);
    guest.memory().fill(block, size, (byte) 0);
    return dylink.align(block);
  }

  /** Instantiates a side module. This writes its data and its part of the table. */
  void add(Library library) {
    Dylink dylink = Dylink.require(library.module);
    List<WasmModule> linked = new ArrayList<>(setup.sideModules());
    linked.add(library.module);
    for (Library other : loaded) {
      linked.add(other.module);
    }
    Wiring wiring = new Wiring(setup.catalog(), sharedWith(library), dylink, linked);
    for (Import item : library.module.imports()) {
      wiring.wire(item, item.module(), item.name());
    }
    growTable(library.tableBase + dylink.tableSlots);
    Imports imports = wiring.imports().add(new SideHost(library)).build();
    library.attach(guest.instance().instantiatePart(library.module, imports));
    loaded.add(library);
    for (long slot = 0; slot < dylink.tableSlots; slot++) {
      library.remember(guest.table().get(library.tableBase + slot));
    }
    for (Export export : library.module.exports()) {
      library.remember(library.function(export.name()));
    }
  }

  /** The embedder's imports, and what the modules before this one have. */
  private Imports sharedWith(Library library) {
    Imports.Builder shared = Imports.builder();
    for (Import item : library.module.imports()) {
      String name = item.name();
      switch (item.kind()) {
        case MEMORY -> shared.memory(item.module(), name, guest.memory());
        case TABLE -> shared.table(item.module(), name, guest.table());
        case TAG -> {
          if (Guest.TAGS.containsKey(name)) {
            shared.tag(item.module(), name, guest.tag(name));
          }
        }
        case FUNCTION -> {
          Library definer = definer(name, library);
          WasmFunction function = definer == null ? null : definer.function(name);
          if (function != null && function.type().equals(item.functionType().orElseThrow())) {
            shared.function(item.module(), name, function);
          }
        }
        case GLOBAL -> {}
      }
    }
    return shared.addAll(setup.given()).build();
  }

  private void initialise(List<Library> libraries) {
    for (Library library : libraries) {
      for (Library.Address address : library.addresses) {
        long value = address(address.symbol(), address.ofFunction(), library);
        if (value > 0) {
          address.value().set((int) value);
        }
      }
    }
    for (Library library : libraries) {
      if (library != main()) {
        limitStack(library);
      }
      callIfPresent(Helper.RELOCATE, library);
    }
    for (Library library : libraries) {
      // The entry point of a standalone build runs its constructors itself.
      if (!callIfPresent(Helper.INITIALIZE, library)
          && Helper.START.in(library.instance()) == null) {
        callIfPresent(Helper.CONSTRUCTORS, library);
      }
    }
  }

  private void limitStack(Library library) {
    if (guest.has(Helper.STACK_BASE) && guest.has(Helper.STACK_END)) {
      long base = guest.call(Helper.STACK_BASE);
      callIfPresent(Helper.STACK_CHECK_LIMITS, library, base, guest.call(Helper.STACK_END));
    }
  }

  private static boolean callIfPresent(Helper helper, Library library, long... arguments) {
    WasmFunction function = helper.in(library.instance());
    if (function != null) {
      function.callRaw(arguments);
    }
    return function != null;
  }

  /** The module whose symbol {@code user} sees: a global one, its own, or a local one it needs. */
  private @Nullable Library definer(String symbol, Library user) {
    Library local = user.defines(symbol) ? user : null;
    for (Library library : loaded) {
      if (library.defines(symbol)) {
        if (library.global) {
          return library;
        }
        local = local == null ? library : local;
      }
    }
    return local;
  }

  /** The address of a symbol as {@code user} sees it, or -1. */
  long address(String symbol, boolean ofFunction, Library user) {
    Library definer = definer(symbol, user);
    if (definer != null) {
      return addressIn(definer, symbol);
    }
    return ofFunction && setup.catalog().signatureOf(symbol) != null
        ? slotOf(hostPointer(symbol))
        : -1;
  }

  /**
   * A pointer leads to a function's own type, not to the legalised one that it is exported with.
   */
  long addressIn(Library library, String symbol) {
    WasmFunction function = library.function("orig$" + symbol);
    function = function != null ? function : library.function(symbol);
    return function != null ? slotOf(function) : library.address(symbol);
  }

  WasmFunction hostPointer(String name) {
    WasmFunction pointer = hostPointers.get(name);
    if (pointer == null) {
      String signature = Objects.requireNonNull(setup.catalog().signatureOf(name));
      pointer = guest.instance().wrap(runtime.provide(name, signature));
      hostPointers.put(name, pointer);
    }
    return pointer;
  }

  private long slotOf(WasmFunction function) {
    Table table = guest.table();
    for (; slotsSeen < table.size(); slotsSeen++) {
      slots.putIfAbsent(table.get(slotsSeen), slotsSeen);
    }
    Long slot = slots.get(function);
    return slot != null ? slot : table.grow(1, function);
  }

  private void growTable(long size) {
    guest.table().grow(Math.max(0, size - guest.table().size()), null);
  }

  /** The instance of one of the host's side modules. */
  public @Nullable Instance instanceOf(WasmModule module) {
    for (Library library : loaded) {
      if (library.module == module) {
        return library.instance();
      }
    }
    return null;
  }

  /** Closes all but the first modules. The table is about to change, or to go. */
  void keep(int count) {
    while (loaded.size() > count) {
      loaded.remove(loaded.size() - 1).instance().close();
    }
    slots.clear();
    slotsSeen = 0;
  }

  public void close() {
    keep(1);
  }

  /** Calls a function of a module that was not yet there when its user was linked. */
  private final class Stub implements HostFunction.NumericBody {
    private final ImportKey key;
    private final Library user;
    private @Nullable Library definer;
    private @Nullable WasmFunction target;

    Stub(ImportKey key, Library user) {
      this.key = key;
      this.user = user;
    }

    @Override
    public long call(Caller caller, long[] arguments) {
      if (target == null || !loaded.contains(definer)) {
        definer = definer(key.name(), user);
        WasmFunction found = definer == null ? null : definer.function(key.name());
        if (found == null || !Signatures.of(found.type()).equals(key.detail())) {
          String why = found == null ? "" : ", which another module defines as " + found.type();
          throw new Trap(Trap.Kind.MISSING_IMPORT, Wiring.ENV + "." + key.name() + why);
        }
        target = found;
      }
      return target.callRaw(arguments);
    }
  }

  /** Serves a side module's imports. Their state is the main instance's. */
  private final class SideHost implements HostModule, HostModule.Session {
    private final Library library;

    SideHost(Library library) {
      this.library = library;
    }

    @Override
    public String name() {
      return Wiring.HOST;
    }

    @Override
    public Session open() {
      return this;
    }

    @Override
    public @Nullable HostFunction function(String name) {
      return Libraries.this.function(ImportKey.parse(name), library);
    }

    @Override
    public Global global(String name) {
      return Libraries.this.global(ImportKey.parse(name), library);
    }
  }
}
