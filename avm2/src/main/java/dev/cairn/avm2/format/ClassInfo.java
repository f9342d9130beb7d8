package dev.cairn.avm2.format;

import java.util.List;

/** A class: the file's instance_info and class_info of one index. A superclass of 0 is none. */
@SuppressWarnings("ArrayRecordComponent")
public record ClassInfo(
    int name,
    int superName,
    int flags,
    int protectedNamespace,
    int[] interfaces,
    int constructor,
    List<TraitInfo> instanceTraits,
    int staticInitializer,
    List<TraitInfo> staticTraits) {
  public static final int SEALED = 0x01;
  public static final int FINAL = 0x02;
  public static final int INTERFACE = 0x04;
  public static final int HAS_PROTECTED_NAMESPACE = 0x08;

  public boolean has(int flag) {
    return (flags & flag) != 0;
  }
}
