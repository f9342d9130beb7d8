package dev.cairn.avm2.runtime;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A local name and the namespaces that it is looked up in. Immutable. */
public final class Multiname {
  private static final Namespace[] ONLY_PUBLIC = {Namespace.PUBLIC};
  private static final int MOST_INDEX_DIGITS = 10;
  private static final int MOST_SCANNED = 32;

  /** The local name, or null for any name. */
  public final @Nullable String name;

  /** The namespaces, or null for any namespace. Not to be changed. */
  public final Namespace @Nullable [] namespaces;

  /** Whether this was written with one namespace, rather than with a set of them. */
  public final boolean isQualified;

  public final boolean isAttribute;

  /** Whether the unnamed public namespace is among the namespaces. */
  public final boolean hasPublic;

  /** What this names in a table of dynamic properties, or null if it can name nothing there. */
  public final @Nullable Object key;

  /** The namespaces again, if they are many. */
  private final @Nullable Set<Namespace> largeSet;

  public Multiname(
      @Nullable String name,
      Namespace @Nullable [] namespaces,
      boolean isQualified,
      boolean isAttribute) {
    this(
        name,
        namespaces,
        isQualified,
        isAttribute,
        anyPublic(namespaces),
        namespaces == null || namespaces.length <= MOST_SCANNED
            ? null
            : new HashSet<>(Arrays.asList(namespaces)));
  }

  private Multiname(
      @Nullable String name,
      Namespace @Nullable [] namespaces,
      boolean isQualified,
      boolean isAttribute,
      boolean hasPublic,
      @Nullable Set<Namespace> largeSet) {
    this.largeSet = largeSet;
    this.name = name;
    this.namespaces = namespaces;
    this.isQualified = isQualified;
    this.isAttribute = isAttribute;
    this.hasPublic = hasPublic;
    this.key = hasPublic && name != null && !isAttribute ? keyOf(name) : null;
  }

  /** A public name. */
  public static Multiname of(String name) {
    return new Multiname(name, ONLY_PUBLIC, false, false, true, null);
  }

  /** A qualified name. Null stands for any namespace, or any name. */
  public static Multiname of(@Nullable Namespace namespace, @Nullable String name) {
    return new Multiname(name, namespace == null ? null : new Namespace[] {namespace}, true, false);
  }

  /** Reads {@code a.b::Name} or {@code a.b.Name} as a name in a package. */
  public static Multiname parse(String qualifiedName) {
    int colons = qualifiedName.lastIndexOf("::");
    int end = colons >= 0 ? colons : qualifiedName.lastIndexOf('.');
    if (end < 0) {
      return of(Namespace.PUBLIC, qualifiedName);
    }
    String local = qualifiedName.substring(end + (colons >= 0 ? 2 : 1));
    return of(Namespace.of(qualifiedName.substring(0, end)), local);
  }

  /** The key of a dynamic property: an Integer if the name spells one that is not negative. */
  public static Object keyOf(String name) {
    long index = arrayIndex(name);
    return index >= 0 && index <= Integer.MAX_VALUE ? (Object) (int) index : name;
  }

  /** The number below 2^32 - 1 that a name spells in its shortest form, or -1. */
  public static long arrayIndex(String name) {
    int length = name.length();
    if (length == 0 || length > MOST_INDEX_DIGITS || (length > 1 && name.charAt(0) == '0')) {
      return -1;
    }
    long index = 0;
    for (int i = 0; i < length; i++) {
      int digit = name.charAt(i) - '0';
      if (digit < 0 || digit > 9) {
        return -1;
      }
      index = index * 10 + digit;
    }
    return index < 0xffff_ffffL ? index : -1;
  }

  private static boolean anyPublic(Namespace @Nullable [] namespaces) {
    if (namespaces != null) {
      for (Namespace namespace : namespaces) {
        if (namespace.isPublic()) {
          return true;
        }
      }
    }
    return false;
  }

  public Multiname withName(@Nullable String newName) {
    return new Multiname(newName, namespaces, isQualified, isAttribute, hasPublic, largeSet);
  }

  public Multiname withNamespace(Namespace namespace) {
    return new Multiname(name, new Namespace[] {namespace}, true, isAttribute);
  }

  public Multiname asAttribute() {
    return new Multiname(name, namespaces, isQualified, true, hasPublic, largeSet);
  }

  /** This name, completed by a value from the operand stack. A QName brings its own namespace. */
  public Multiname withRuntimeName(@Nullable Object value) {
    if (value instanceof QNameObject qname) {
      return isAttribute ? qname.name.asAttribute() : qname.name;
    }
    return withName(Values.toString(value));
  }

  /** Whether this was made from a bare string, as by {@code in}, rather than written in code. */
  public boolean isSpelled() {
    return namespaces == ONLY_PUBLIC;
  }

  public boolean contains(Namespace namespace) {
    if (largeSet != null) {
      return largeSet.contains(namespace);
    }
    if (namespaces != null) {
      for (Namespace candidate : namespaces) {
        if (candidate.equals(namespace)) {
          return true;
        }
      }
    }
    return false;
  }

  /** The local name, with {@code *} for any. */
  public String localName() {
    return name == null ? "*" : name;
  }

  /** The name as error messages show it. */
  @Override
  public String toString() {
    if (namespaces == null) {
      return (isAttribute ? "@*::" : "*::") + localName();
    }
    if (!isQualified || namespaces.length != 1) {
      return localName();
    }
    String qualifier = namespaces[0].isPublic() ? "" : namespaces[0].uri + "::";
    return qualifier + (isAttribute ? "@" : "") + localName();
  }
}
