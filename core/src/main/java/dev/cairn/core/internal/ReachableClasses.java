package dev.cairn.core.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Loads and initialises a class, those that its constant pool names, and so on. The JDK's classes
 * are initialised but not followed. Reading the class files spares a list that would go out of
 * date.
 */
final class ReachableClasses {
  private static final int UTF8 = 1;
  private static final int CLASS = 7;

  /** The size of each other kind of constant, by tag (JVMS 4.4). One of 8 bytes counts twice. */
  private static final int[] CONSTANT_BYTES = {
    0, 0, 0, 4, 4, 8, 8, 2, 2, 4, 4, 4, 4, 0, 0, 3, 2, 4, 4, 2, 2
  };

  private final @Nullable ClassLoader loader;
  private final Set<String> seen = new HashSet<>();
  private final List<String> found = new ArrayList<>();

  private ReachableClasses(@Nullable ClassLoader loader) {
    this.loader = loader;
  }

  static void initialise(Class<?> root) {
    ReachableClasses search = new ReachableClasses(root.getClassLoader());
    search.add(root.getName().replace('.', '/'));
    for (int i = 0; i < search.found.size(); i++) {
      search.visit(search.found.get(i));
    }
  }

  private void add(String internalName) {
    if (!internalName.startsWith("[") && seen.add(internalName)) {
      found.add(internalName);
    }
  }

  private void visit(String internalName) {
    try {
      byte[] file = internalName.startsWith("java/") ? null : classFile(internalName);
      // Loading counts too: an overflow then can leave the JVM a constraint that no later load
      // meets.
      Class.forName(internalName.replace('/', '.'), file == null || readPool(file), loader);
    } catch (IOException | ClassNotFoundException | LinkageError unusable) {
      // A guest that needs the class meets the same failure, and it is reported then.
    }
  }

  private byte @Nullable [] classFile(String internalName) throws IOException {
    try (InputStream in =
        loader == null ? null : loader.getResourceAsStream(internalName + ".class")) {
      return in == null ? null : in.readAllBytes();
    }
  }

  /** Adds the classes that a class file names, and returns whether it has an initialiser. */
  private boolean readPool(byte[] file) {
    ByteReader in = new ByteReader(file, 8, file.length);
    String[] texts = new String[in.u16be()];
    IntList classes = new IntList();
    boolean hasInitialiser = false;
    for (int i = 1; i < texts.length; i++) {
      int tag = in.u8();
      if (tag == UTF8) {
        int length = in.u16be();
        texts[i] = new String(file, in.skip(length), length, ISO_8859_1);
        hasInitialiser |= texts[i].equals("<clinit>");
      } else if (tag == CLASS) {
        classes.add(in.u16be());
      } else {
        int size = CONSTANT_BYTES[tag];
        in.skip(size);
        i += size / 8;
      }
    }
    for (int index : classes.toArray()) {
      add(texts[index]);
    }
    return hasInitialiser;
  }
}
