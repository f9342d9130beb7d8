package dev.cairn.component.format;

import dev.cairn.core.Diagnostic;
import dev.cairn.core.InputException;
import org.jspecify.annotations.Nullable;

/** What the component model has gained since WASI 0.2. Each is refused by its name. */
public enum LaterFeature {
  ASYNC("async"),
  THREADING("threading"),
  ERROR_CONTEXT("error-context"),
  VALUES("values"),
  FIXED_LENGTH_LISTS("fixed-length lists"),
  MAP("map"),
  ATTRIBUTES("implements and other attributes of names"),
  MEMORY64("memory64"),
  GC("gc");

  private final String title;

  LaterFeature(String title) {
    this.title = title;
  }

  public String message(String use) {
    return use + " needs the component model's feature \"" + title + "\", which Cairn lacks";
  }

  InputException at(int offset, String use) {
    return new InputException(
        InputException.Kind.UNSUPPORTED, Diagnostic.atOffset(offset, message(use)));
  }

  /** The feature that a word of the text format or of WIT belongs to. */
  public static @Nullable LaterFeature ofKeyword(String word) {
    int dot = word.indexOf('.');
    return switch (dot < 0 ? word : word.substring(0, dot)) {
      case "async", "callback", "stream", "future", "task", "subtask", "context" -> ASYNC;
      case "backpressure", "waitable", "waitable-set" -> ASYNC;
      case "thread" -> word.equals("thread.yield") ? ASYNC : THREADING;
      case "error-context" -> ERROR_CONTEXT;
      case "value", "start" -> VALUES;
      case "map" -> MAP;
      case "implements", "external-id", "versionsuffix" -> ATTRIBUTES;
      case "gc", "core-type" -> GC;
      default -> null;
    };
  }

  /** The keyword of a later type's byte, or null. */
  static @Nullable String typeKeyword(int code) {
    return switch (code) {
      case 0x43 -> "async";
      case 0x63 -> "map";
      case 0x64 -> "error-context";
      case 0x65 -> "future";
      case 0x66 -> "stream";
      default -> null;
    };
  }

  /** The feature of a later built-in's byte, or null. */
  static @Nullable LaterFeature ofBuiltIn(int code) {
    if (code >= 0x1c && code <= 0x1e) {
      return ERROR_CONTEXT;
    }
    if ((code >= 0x26 && code <= 0x2d) || (code >= 0x40 && code <= 0x42)) {
      return THREADING;
    }
    return code >= 0x05 && code <= 0x25 && code != 0x07 ? ASYNC : null;
  }
}
