package dev.cairn.avm2.compile;

import dev.cairn.jvm.Member;
import java.lang.reflect.Modifier;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Finds the public methods that generated code calls, so that no descriptor is written by hand. */
final class Helpers {
  private static final Map<Class<?>, Map<String, Member>> BY_CLASS = new ConcurrentHashMap<>();
  private static final String OF_NUMBER = "(D)";

  private Helpers() {}

  /** A method that the class itself declares. Of overloads, this is the one for any value. */
  static Member find(Class<?> owner, String name) {
    Map<String, Member> members = BY_CLASS.get(owner);
    if (members == null) {
      members = membersOf(owner);
      BY_CLASS.put(owner, members);
    }
    return Objects.requireNonNull(members.get(name), name);
  }

  /** The static overload that takes one double. */
  static Member ofNumber(Class<?> owner, String name) {
    return find(owner, name + OF_NUMBER);
  }

  private static Map<String, Member> membersOf(Class<?> owner) {
    Map<String, Member> members = new HashMap<>();
    String internalName = Type.getInternalName(owner);
    for (java.lang.reflect.Method method : owner.getDeclaredMethods()) {
      if (Modifier.isPublic(method.getModifiers()) && !method.isBridge()) {
        boolean isStatic = Modifier.isStatic(method.getModifiers());
        int opcode = isStatic ? Opcodes.INVOKESTATIC : Opcodes.INVOKEVIRTUAL;
        String descriptor = Type.getMethodDescriptor(method);
        boolean isOfNumber = isStatic && descriptor.startsWith(OF_NUMBER);
        String key = method.getName() + (isOfNumber ? OF_NUMBER : "");
        members.put(key, new Member(opcode, internalName, method.getName(), descriptor));
      }
    }
    return members;
  }
}
