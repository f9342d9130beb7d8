package dev.cairn.component.wasi.io;

/** Something that a guest can wait for. */
public interface Pollable {
  boolean isReady();

  /** Tells the poller what to wait on. Whatever says nothing must call {@link Poller#wake}. */
  default void prepare(Poller poller) {
    poller.awaitWake();
  }
}
