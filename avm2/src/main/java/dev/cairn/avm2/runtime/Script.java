package dev.cairn.avm2.runtime;

/** Something that defines names in a {@link Domain}: a script, or a part of the library. */
public interface Script {
  /** The traits of the global object. */
  Traits traits();

  /** The global object, whose script may not have run. */
  ScriptObject global();

  /** Runs the script, unless it has begun to run before, and answers its global object. */
  ScriptObject initialize();

  /** Whether the script has begun to run. */
  boolean isStarted();
}
