package dev.cairn.avm2.runtime;

import org.jspecify.annotations.Nullable;

/** The namespace of a name. Two are equal by kind and URI, but a private one only to itself. */
public final class Namespace implements Comparable<Namespace> {
  /** The kinds of the ABC format, whose two public kinds are one. */
  public enum Kind {
    PUBLIC,
    INTERNAL,
    PROTECTED,
    STATIC_PROTECTED,
    EXPLICIT,
    PRIVATE
  }

  public static final Namespace PUBLIC = of("");
  public static final Namespace AS3 = of("http://adobe.com/AS3/2006/builtin");
  public static final Namespace FLASH_PROXY =
      of("http://www.adobe.com/2006/actionscript/flash/proxy");

  public final Kind kind;
  public final String uri;

  /** The XML prefix, or null if it is undefined. It plays no part in equality. */
  public final @Nullable String prefix;

  public Namespace(Kind kind, String uri, @Nullable String prefix) {
    this.kind = kind;
    this.uri = uri;
    this.prefix = prefix;
  }

  public static Namespace of(Kind kind, String uri) {
    return new Namespace(kind, uri, uri.isEmpty() ? "" : null);
  }

  /** A package or an XML namespace. */
  public static Namespace of(String uri) {
    return of(Kind.PUBLIC, uri);
  }

  public static Namespace prefixed(@Nullable String prefix, String uri) {
    return new Namespace(Kind.PUBLIC, uri, prefix);
  }

  /** Whether this is the unnamed public namespace, which holds dynamic properties. */
  public boolean isPublic() {
    return kind == Kind.PUBLIC && uri.isEmpty();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other == this
        || (other instanceof Namespace that
            && kind == that.kind
            && kind != Kind.PRIVATE
            && uri.equals(that.uri));
  }

  @Override
  public int hashCode() {
    return kind == Kind.PRIVATE ? System.identityHashCode(this) : uri.hashCode();
  }

  /** Keeps a hash table quick when a file's URIs were chosen to collide. */
  @Override
  public int compareTo(Namespace other) {
    return uri.compareTo(other.uri);
  }

  @Override
  public String toString() {
    return uri;
  }
}
