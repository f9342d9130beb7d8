package dev.cairn.wmlscript.runtime;

/** A compiled function, as the host and other units call it. */
public interface Entry {
  Object call(Machine machine, Object[] arguments);
}
