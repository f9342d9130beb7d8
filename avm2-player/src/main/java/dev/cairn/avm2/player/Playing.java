package dev.cairn.avm2.player;

import dev.cairn.avm2.format.SwfSymbols;
import dev.cairn.avm2.machine.Environment;
import dev.cairn.avm2.machine.LinkedProgram;
import dev.cairn.avm2.machine.Machine;
import dev.cairn.avm2.player.catalog.PlayerCatalog;
import dev.cairn.avm2.player.display.Frames;
import dev.cairn.avm2.player.session.Session;
import dev.cairn.avm2.player.session.Settings;
import dev.cairn.avm2.runtime.Library;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The player as a machine's environment. */
final class Playing implements Environment, LinkedProgram.Listener {
  private final Settings settings;
  private @Nullable Session session;

  /** How many frames {@link #start} plays. */
  int firstFrames = 1;

  boolean isStarted;

  Playing(Settings settings) {
    this.settings = settings;
  }

  Session session() {
    return Objects.requireNonNull(session);
  }

  @Override
  public Library library() {
    return new PlayerCatalog();
  }

  @Override
  public void attach(Machine machine) {
    session = new Session(machine, settings);
  }

  @Override
  public void start() {
    isStarted = true;
    if (session().isMovie()) {
      Frames.of(session().avm).open();
    } else {
      session().machine.main.start(0, this);
    }
    play(firstFrames);
  }

  /** A program that has no stage and waits for nothing has no frames to play. */
  void play(int count) {
    Session playing = session();
    for (int i = 0; i < count && !playing.hasQuit; i++) {
      if (playing.avm.state(Frames.class) == null && playing.isIdle()) {
        return;
      }

      Frames.of(playing.avm).play();
    }
  }

  @Override
  public void attempt(Runnable work) {
    work.run();
  }

  /** Only a movie links classes to characters. */
  @Override
  public void link(SwfSymbols.Link link) {
    throw new IllegalStateException(link.className());
  }
}
