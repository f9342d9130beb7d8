package dev.cairn.component.bind;

import dev.cairn.component.runtime.Abi;
import dev.cairn.component.types.DataType;
import dev.cairn.core.internal.GeneratingLoader;
import java.lang.reflect.Constructor;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassTooLargeException;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodTooLargeException;
import org.objectweb.asm.Opcodes;

/** A class that is being written, and then loaded where it sees both Cairn and the host's types. */
final class GeneratedClass {
  final String name;
  final ClassWriter writer =
      new ClassWriter(ClassWriter.COMPUTE_FRAMES) {
        @Override
        protected String getCommonSuperClass(String one, String other) {
          return "java/lang/Object";
        }
      };

  private final Class<?> hostType;
  private final Map<Object, String> fields = new HashMap<>();

  /** Begins a class that works with {@code hostType}, and implements {@code interfaces}. */
  GeneratedClass(Class<?> hostType, Class<?> superclass, Class<?>... interfaces) {
    this.hostType = JavaShape.raw(hostType);
    name = "component/" + hostType.getSimpleName() + "Binding";
    String[] names = new String[interfaces.length];
    Arrays.setAll(names, i -> Asm.name(interfaces[i]));
    writer.visit(
        Opcodes.V17,
        Opcodes.ACC_PUBLIC | Opcodes.ACC_FINAL,
        name,
        null,
        Asm.name(superclass),
        names);
  }

  /** The name of the static field that will hold an object. */
  String constant(Object value, Class<?> type) {
    String field = fields.get(value);
    if (field == null) {
      field = "constant" + fields.size();
      fields.put(value, field);
      writer.visitField(
          Opcodes.ACC_PUBLIC | Opcodes.ACC_STATIC, field, type.descriptorString(), null, null);
    }
    return field;
  }

  /** Loads the class, and returns its one constructor. */
  Constructor<?> load() {
    byte[] bytes;
    try {
      bytes = writer.toByteArray();
    } catch (MethodTooLargeException | ClassTooLargeException e) {
      throw new JavaShape.Mismatch("the types of " + hostType.getName() + " are too large to bind");
    }
    GeneratingLoader loader = new GeneratingLoader(hostType, GeneratedClass.class);
    for (Class<?> used : List.of(Abi.class, DataType.class, Helpers.class)) {
      GeneratedClass.class.getModule().addExports(used.getPackageName(), loader.getUnnamedModule());
    }
    Class<?> loaded = loader.define(bytes);
    try {
      for (Map.Entry<Object, String> field : fields.entrySet()) {
        loaded.getField(field.getValue()).set(null, field.getKey());
      }
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("a generated class lacks a constant", e);
    }
    return loaded.getConstructors()[0];
  }

  static Object instantiate(Constructor<?> constructor, @Nullable Object... arguments) {
    try {
      return constructor.newInstance(arguments);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("a generated class cannot be made", e);
    }
  }
}
