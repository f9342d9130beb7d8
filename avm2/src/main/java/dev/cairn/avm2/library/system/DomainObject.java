package dev.cairn.avm2.library.system;

import dev.cairn.avm2.library.Texts;
import dev.cairn.avm2.library.bytes.ByteArrayObject;
import dev.cairn.avm2.runtime.Avm;
import dev.cairn.avm2.runtime.ByteStore;
import dev.cairn.avm2.runtime.ClassObject;
import dev.cairn.avm2.runtime.Definition;
import dev.cairn.avm2.runtime.Domain;
import dev.cairn.avm2.runtime.Errors;
import dev.cairn.avm2.runtime.Multiname;
import dev.cairn.avm2.runtime.Namespace;
import dev.cairn.avm2.runtime.ScriptObject;
import dev.cairn.avm2.runtime.Traits;
import dev.cairn.avm2.runtime.Values;
import dev.cairn.avm2.runtime.VectorObject;
import org.jspecify.annotations.Nullable;

/** An instance of ApplicationDomain. Several may stand for one domain. */
public final class DomainObject extends ScriptObject {
  private static final String VECTOR_PACKAGE = "__AS3__.vec::";
  private static final String VECTOR_OF = "Vector.<";
  private static final int MOST_NESTED = 256;

  public final Domain domain;

  public DomainObject(Domain domain) {
    super(domain.avm.type("ApplicationDomain"));
    this.domain = domain;
  }

  public static Definition define() {
    return Definition.ofClass("flash.system", "ApplicationDomain", DomainObject.class)
        .isFinal()
        .instances(DomainObject.class)
        .members(
            """
            @construct(parent:ApplicationDomain = null) -> newDomain
            static get currentDomain():ApplicationDomain
            static get MIN_DOMAIN_MEMORY_LENGTH():uint -> leastMemory
            get parentDomain():ApplicationDomain
            get domainMemory():ByteArray
            set domainMemory(memory:ByteArray)
            getDefinition(name:String):Object
            hasDefinition(name:String):Boolean
            getQualifiedDefinitionNames():Vector.<String>
            """);
  }

  public static Definition defineLookUp() {
    return Definition.ofPackage("flash.utils", DomainObject.class)
        .members("getDefinitionByName(name:String):Object");
  }

  public static DomainObject newDomain(Avm avm, @Nullable DomainObject parent) {
    int depth = 0;
    for (Domain at = parent == null ? null : parent.domain; at != null; at = at.parent) {
      if (++depth > MOST_NESTED) {
        throw Errors.outOfMemory();
      }
    }
    avm.grow(ByteStore.MIN_DOMAIN_MEMORY, ByteStore.MIN_DOMAIN_MEMORY);
    return new DomainObject(new Domain(avm, parent == null ? avm.systemDomain : parent.domain));
  }

  public static DomainObject getCurrentDomain(Avm avm) {
    return new DomainObject(avm.callingDomain());
  }

  public static int leastMemory() {
    return ByteStore.MIN_DOMAIN_MEMORY;
  }

  public static @Nullable Object getDefinitionByName(Avm avm, @Nullable String name) {
    return getCurrentDomain(avm).getDefinition(Errors.nonNull(name, "name"));
  }

  public @Nullable DomainObject getParentDomain() {
    Domain parent = domain.parent;
    return parent == null || parent == avm().systemDomain ? null : new DomainObject(parent);
  }

  public @Nullable ScriptObject getDomainMemory() {
    return domain.memoryOwner;
  }

  public void setDomainMemory(@Nullable ByteArrayObject memory) {
    ByteStore store = memory == null ? domain.defaultMemory : memory.store;
    if (store.length < ByteStore.MIN_DOMAIN_MEMORY) {
      throw Errors.of("Error", 1504);
    }
    domain.memory.domainUsers--;
    store.domainUsers++;
    domain.memory = store;
    domain.memoryOwner = memory;
  }

  public @Nullable Object getDefinition(@Nullable String name) {
    VectorName parsed =
        VectorName.parse(Texts.scanned(avm(), Errors.nonNull(name, "definitionName")));
    if (parsed.depth() == 0) {
      return Values.coerceObject(find(parsed.element()));
    }
    Traits type = null;
    if (!parsed.element().equals("*")) {
      if (!(find(parsed.element()) instanceof ClassObject element)) {
        throw Errors.verifyError(1107);
      }
      type = element.instanceTraits;
    }
    Traits vector = avm().vectorType(type);
    for (int i = 1; i < parsed.depth(); i++) {
      vector = avm().vectorType(vector);
    }
    return vector.classObject();
  }

  public boolean hasDefinition(@Nullable String name) {
    if (name == null) {
      return false;
    }
    VectorName parsed = VectorName.parse(Texts.scanned(avm(), name));
    return (parsed.depth() > 0 && parsed.element().equals("*"))
        || domain.findScript(Multiname.parse(parsed.element())) != null;
  }

  private @Nullable Object find(String qualifiedName) {
    Multiname name = Multiname.parse(qualifiedName);
    if (domain.findScript(name) == null) {
      throw Errors.referenceError(1065, name.localName());
    }
    return domain.get(name);
  }

  public VectorObject getQualifiedDefinitionNames() {
    VectorObject names = VectorObject.of(avm().vectorType(avm().stringType()));
    for (Domain.Export export : domain.exports()) {
      avm().work(1);
      if (export.namespace().kind != Namespace.Kind.PRIVATE) {
        String uri = export.namespace().uri;
        names.push(uri.isEmpty() ? export.name() : avm().counted(uri + "::" + export.name()));
      }
    }
    return names;
  }

  /** A name, and how many times {@code Vector.<>} was wrapped around it. */
  private record VectorName(String element, int depth) {
    static VectorName parse(String name) {
      int start = 0;
      int end = name.length();
      int depth = 0;
      while (depth < MOST_NESTED && name.startsWith(">", end - 1)) {
        int at = name.startsWith(VECTOR_PACKAGE, start) ? start + VECTOR_PACKAGE.length() : start;
        if (!name.startsWith(VECTOR_OF, at)) {
          break;
        }
        start = at + VECTOR_OF.length();
        end--;
        depth++;
      }
      return new VectorName(name.substring(start, end), depth);
    }
  }
}
