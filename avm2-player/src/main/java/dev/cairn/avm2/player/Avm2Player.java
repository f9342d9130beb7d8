package dev.cairn.avm2.player;

import dev.cairn.avm2.Avm2Exception;
import dev.cairn.avm2.Avm2Host;
import dev.cairn.avm2.Avm2Instance;
import dev.cairn.avm2.Avm2Object;
import dev.cairn.avm2.Avm2Program;
import dev.cairn.avm2.machine.Boundary;
import dev.cairn.avm2.machine.Gateway;
import dev.cairn.avm2.player.display.Frames;
import dev.cairn.avm2.player.external.ExternalInterface;
import dev.cairn.avm2.player.session.Settings;
import dev.cairn.avm2.runtime.Access;
import dev.cairn.core.InputException;
import dev.cairn.core.LimitException;
import dev.cairn.core.Limits;
import dev.cairn.core.internal.Priming;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Plays a movie on a simulated clock, without waiting and without drawing. One thread at a time may
 * use it.
 *
 * <pre>
 * Avm2Player player = Avm2Player.builder(Avm2Program.load(Path.of("game.swf"))).build();
 * player.play(30);
 * </pre>
 */
public final class Avm2Player {
  private final Playing playing;
  private final Avm2Instance instance;
  private boolean isPlaying;

  private Avm2Player(Builder builder) {
    Priming.prime(Avm2Player.class);
    playing = new Playing(builder.settings());
    instance =
        (Avm2Instance)
            Gateway.get().instantiate(builder.program, builder.host, builder.limits, playing);
  }

  /** The program may also be an ABC file or a library, which then has the player's classes. */
  public static Builder builder(Avm2Program program) {
    return new Builder(program);
  }

  /**
   * Plays further frames. The first call starts the program. Each call is one call under the
   * limits, so a timeout is for all its frames. An error that a movie does not catch is traced and
   * kept in {@link Avm2Instance#uncaughtErrors}, and the movie goes on.
   *
   * @throws LimitException at a limit
   * @throws InputException if the movie's code is ActionScript 1 or 2
   * @throws IllegalStateException if a frame is being played already
   */
  public void play(int frames) {
    if (frames < 1) {
      throw new IllegalArgumentException("expected at least 1 frame, found " + frames);
    }
    if (isPlaying) {
      throw new IllegalStateException("a frame is being played");
    }
    isPlaying = true;
    try {
      if (playing.isStarted) {
        boundary()
            .enter(
                () -> {
                  playing.play(frames);
                  return null;
                });
      } else {
        playing.firstFrames = frames;
        instance.run();
      }
    } finally {
      isPlaying = false;
    }
  }

  private Boundary boundary() {
    return playing.session().machine.boundary;
  }

  /** The movie's machine, through which its classes and functions can be called. */
  public Avm2Instance instance() {
    return instance;
  }

  /** The Stage. Its first child is the movie's root, once a frame has been played. */
  public Avm2Object stage() {
    Object stage =
        boundary().enter(() -> boundary().toHost(Frames.of(playing.session().avm).stage()));
    return (Avm2Object) Objects.requireNonNull(stage);
  }

  /** The simulated time that the frames so far have taken. */
  public Duration time() {
    return playing.session().clock.elapsed();
  }

  /** The names that the movie has given to {@code ExternalInterface.addCallback}, in order. */
  public List<String> callbacks() {
    return ExternalInterface.of(playing.session().avm).callbackNames();
  }

  /**
   * Calls one of the {@link #callbacks}. Values cross as {@link ExternalHost} describes.
   *
   * @throws IllegalArgumentException if there is no callback of that name
   * @throws Avm2Exception if the callback throws
   */
  public @Nullable Object invoke(String callback, @Nullable Object... arguments) {
    ExternalInterface bridge = ExternalInterface.of(playing.session().avm);
    Object function = callback(callback);
    return boundary()
        .enter(
            () -> {
              @Nullable Object[] given = new Object[arguments.length];
              for (int i = 0; i < given.length; i++) {
                given[i] = boundary().toGuest(arguments[i]);
              }
              return bridge.toHost(Access.callValue(function, null, given));
            });
  }

  /**
   * One of the {@link #callbacks} as a function, whose result is the guest's own object.
   *
   * @throws IllegalArgumentException if there is no callback of that name
   */
  public Avm2Object function(String callback) {
    return (Avm2Object) Objects.requireNonNull(boundary().toHost(callback(callback)));
  }

  private Object callback(String name) {
    Object function = ExternalInterface.of(playing.session().avm).callback(name);
    if (function == null) {
      throw new IllegalArgumentException("the movie has no callback " + name);
    }
    return function;
  }

  /** Collects what a movie is given. By default that is nothing: no file, no page, no variable. */
  public static final class Builder {
    private final Avm2Program program;
    private final Map<String, String> variables = new LinkedHashMap<>();
    private final List<Settings.Grant> grants = new ArrayList<>();
    private Avm2Host host = Avm2Host.builder().build();
    private Limits limits = Limits.DEFAULT;
    private @Nullable String url;
    private @Nullable Path home;
    private @Nullable ExternalHost external;
    private @Nullable BiConsumer<String, byte[]> loads;
    private @Nullable Consumer<String> warnings;

    private Builder(Avm2Program program) {
      this.program = program;
    }

    /** Where traces go, and the libraries and functions that the movie can use. */
    public Builder host(Avm2Host services) {
      host = services;
      return this;
    }

    /** They also cover frames, timers, bitmaps and the movies that this one loads. */
    public Builder limits(Limits bounds) {
      limits = bounds;
      return this;
    }

    /**
     * The movie's address, whose query gives flashvars too. By default it is {@code file:///NAME}.
     */
    public Builder url(String address) {
      url = address;
      return this;
    }

    /** A flashvar. */
    public Builder variable(String name, String value) {
      variables.put(name, value);
      return this;
    }

    /**
     * Lets Loader, URLLoader and URLStream read a directory, by URLs that have the movie's origin
     * and a path below {@code guestPath}. A relative path starts at the movie's address.
     *
     * @throws IOException if the directory is not there
     */
    public Builder directory(Path hostDirectory, String guestPath) throws IOException {
      grants.add(new Settings.Grant(hostDirectory.toRealPath(), guestPath));
      return this;
    }

    /** Where the movie's file is. Relative URLs are tried there first, as far as it is granted. */
    public Builder home(Path hostDirectory) {
      home = hostDirectory;
      return this;
    }

    /** Makes ExternalInterface available. */
    public Builder external(ExternalHost page) {
      external = page;
      return this;
    }

    /** Receives the URL and the bytes of all that a Loader is given, also by {@code loadBytes}. */
    public Builder onLoad(BiConsumer<String, byte[]> receiver) {
      loads = receiver;
      return this;
    }

    /**
     * Receives what a person at a real player would have noticed: an error event that nobody
     * listens to, a loaded movie that cannot run, {@code navigateToURL}, {@code fscommand}.
     */
    public Builder onWarning(Consumer<String> receiver) {
      warnings = receiver;
      return this;
    }

    private Settings settings() {
      return new Settings(
          url,
          new LinkedHashMap<>(variables),
          home,
          List.copyOf(grants),
          external == null ? null : external::call,
          external == null ? null : external::callbackAdded,
          loads,
          warnings);
    }

    /** As {@link Avm2Program#verify(Avm2Host)}, with the player's classes. */
    public List<String> verify() {
      return Gateway.get().verify(program, host, new Playing(settings()));
    }

    /**
     * Makes the player. No guest code runs yet.
     *
     * @throws InputException if a definition is invalid
     */
    public Avm2Player build() {
      return new Avm2Player(this);
    }
  }
}
