package dev.cairn.avm2.player.session;

import dev.cairn.avm2.machine.Machine;
import dev.cairn.avm2.player.image.ImageBudget;
import dev.cairn.avm2.player.swf.Symbol;
import dev.cairn.avm2.runtime.Avm;
import dev.cairn.avm2.runtime.AvmError;
import dev.cairn.avm2.runtime.Domain;
import dev.cairn.avm2.runtime.Traits;
import dev.cairn.core.MemoryLimitException;
import dev.cairn.core.internal.StackRoom;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** One playing of one movie. */
public final class Session {
  private static final int BYTES_PER_TASK = 64;
  private static final int MOST_TASKS = 1_000_000;

  /** A movie that asks again whenever a request fails must still come to its next frame. */
  private static final int ROUNDS_PER_FRAME = 8;

  /** A character of a movie. */
  public record Origin(LoadedMovie movie, int id) {
    public @Nullable Symbol symbol() {
      return movie.data.symbol(id);
    }
  }

  public final Avm avm;
  public final Machine machine;
  public final Settings settings;
  public final Clock clock;
  public final GrantedFiles files;
  public final ImageBudget images;

  /** The address of the first movie. */
  public final String url;

  /** The movies that have been started, in order. */
  public final List<LoadedMovie> movies = new ArrayList<>();

  /** Offers a value that was thrown to the movie, and answers whether it has dealt with it. */
  public @Nullable Predicate<@Nullable Object> errorHandler;

  /** Whether the movie has asked the player to close, so that no further frame is played. */
  public boolean hasQuit;

  final Map<Traits, Origin> origins = new HashMap<>();
  private List<Runnable> tasks = new ArrayList<>();
  private boolean isHandlingError;

  public Session(Machine machine, Settings settings) {
    this.avm = machine.avm;
    this.machine = machine;
    this.settings = settings;
    this.clock = new Clock(this);
    this.images = new ImageBudget(avm);
    this.url = settings.url() != null ? settings.url() : Urls.ofFile(machine.main.program.name);
    this.files = new GrantedFiles(this);
    avm.setState(Session.class, this);
    if (isMovie()) {
      avm.listenerErrors = this::uncaught;
    }
  }

  public static Session of(Avm avm) {
    return Objects.requireNonNull(avm.state(Session.class));
  }

  /** False for an ABC file or a library, where an uncaught error ends the run. */
  public boolean isMovie() {
    return machine.main.program.movie() != null;
  }

  /** Runs guest code on the player's behalf. Answers false if it threw. */
  public boolean attempt(Runnable work) {
    try {
      work.run();
      return true;
    } catch (AvmError error) {
      uncaught(error);
      return false;
    }
  }

  public void uncaught(AvmError error) {
    if (!isMovie()) {
      throw error;
    }
    if (isHandlingError || !offer(error)) {
      machine.boundary.report(error);
    }
  }

  private boolean offer(AvmError error) {
    isHandlingError = true;
    try {
      return errorHandler != null && errorHandler.test(error.value(avm));
    } finally {
      isHandlingError = false;
    }
  }

  /** The character that a class, or its nearest base class, is linked to. */
  public @Nullable Origin originOf(Traits type) {
    for (Traits level = type; level != null && !level.isBuiltin(); level = level.base) {
      Origin origin = origins.get(level);
      if (origin != null) {
        return origin;
      }
    }
    return null;
  }

  public @Nullable Symbol symbolOf(Traits type) {
    Origin origin = originOf(type);
    return origin == null ? null : origin.symbol();
  }

  /** The address of the movie whose code has called a built-in. */
  public String callersUrl() {
    Domain domain = avm.callingDomain();
    for (LoadedMovie movie : movies) {
      if (movie.code.domain == domain) {
        return movie.url;
      }
    }
    return url;
  }

  /** Leaves work for the end of the frame, as a device or a file would take its time. */
  public void later(Runnable task) {
    if (tasks.size() == MOST_TASKS) {
      throw new MemoryLimitException("more than " + MOST_TASKS + " requests are waiting");
    }
    avm.grow((long) tasks.size() * BYTES_PER_TASK, BYTES_PER_TASK);
    tasks.add(task);
  }

  public boolean isIdle() {
    return tasks.isEmpty() && clock.isIdle();
  }

  /** Does the work that is waiting, and some rounds of what that asks for in turn. */
  public void runTasks() {
    for (int round = 0; round < ROUNDS_PER_FRAME && !tasks.isEmpty(); round++) {
      List<Runnable> due = tasks;
      tasks = new ArrayList<>();
      due.forEach(this::attempt);
    }
  }

  /** Tells the host of something that a person at a real player would have seen. */
  public void warn(String message) {
    StackRoom.require();
    avm.work(1 + message.length() / 16);
    if (settings.warnings() != null) {
      settings.warnings().accept(message);
    }
  }
}
