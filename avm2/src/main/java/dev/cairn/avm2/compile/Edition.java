package dev.cairn.avm2.compile;

import dev.cairn.avm2.link.AbcMethod;
import dev.cairn.avm2.runtime.Patience;
import dev.cairn.avm2.runtime.Probe;
import dev.cairn.avm2.verify.Verifier;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One class of code for a method. The first leaves every property of an unknown type to its site.
 * When those have been busy for long enough, the next edition has code for what they met, and so
 * on. A call that is in a loop moves over to an edition that starts at the head of that loop.
 */
final class Edition {
  /** An edition costs about as much to generate as this many turns of the general way. */
  private static final int FIRST_PATIENCE = 2000;

  /** The system property that lowers it, so that tests reach later editions. */
  private static final String PATIENCE_PROPERTY = "cairn.avm2.patience";

  /** Each waits twice as long as the one before. */
  private static final int MOST_GENERATIONS = 12;

  private static final int LONGEST_REVISED = 32 << 10;

  final AbcMethod method;
  final String name;

  /** Its place among its compiler's editions. */
  final int number;

  /** The edition that calls enter. It is this one, unless this starts at a loop. */
  final Edition main;

  /** The offset of the loop that this starts at, or -1. */
  final int loop;

  final Patience patience;
  final Map<Integer, Edition> loops = new HashMap<>();
  @Nullable Edition next;

  /** Null until the class has been generated. */
  volatile @Nullable Pools pools;

  /** The name of the JVM method that holds the guest's code. */
  volatile String bodyName = Signature.RUN;

  private final @Nullable Edition previous;
  private final int generation;
  private final Map<Integer, Probe> probes = new HashMap<>();
  private @Nullable Verifier verified;

  /** The first edition, or the one after another. */
  Edition(AbcMethod method, String name, int number, @Nullable Edition previous) {
    this.method = method;
    this.name = name;
    this.number = number;
    this.main = this;
    this.loop = -1;
    this.previous = previous;
    this.generation = previous == null ? 0 : previous.generation + 1;
    this.verified = previous == null ? null : previous.verified;
    this.patience =
        new Patience(Integer.getInteger(PATIENCE_PROPERTY, FIRST_PATIENCE) << generation);
  }

  Edition(Edition main, int loop, String name, int number) {
    this.method = main.method;
    this.name = name;
    this.number = number;
    this.main = main;
    this.loop = loop;
    this.previous = main.previous;
    this.generation = main.generation;
    this.verified = main.verified;
    this.patience = main.patience;
  }

  /** Editions share their types, so that they agree on the form of each register at a loop. */
  Verifier verify() {
    Verifier result = verified != null ? verified : Verifier.verify(method);
    verified = mayBeRevised(result) ? result : verified;
    return result;
  }

  boolean isFirst() {
    return generation == 0;
  }

  boolean mayBeRevised(Verifier types) {
    // The default XML namespace is restored by the frame that set it.
    return generation + 1 < MOST_GENERATIONS
        && !types.typing.openSites.isEmpty()
        && types.body.code().length <= LONGEST_REVISED
        && !method.unit.setsXmlNamespace;
  }

  /** The edition that a new caller should use. */
  Edition latest() {
    return next != null && patience.isSpent ? next.latest() : this;
  }

  /** An instruction has a second probe for the constructor that it has looked up. */
  Probe probe(int offset, boolean isSecond) {
    int key = 2 * offset + (isSecond ? 1 : 0);
    Probe probe = main.probes.get(key);
    if (probe == null) {
      probe = new Probe(patience, earlierProbe(key));
      main.probes.put(key, probe);
    }
    return probe;
  }

  private @Nullable Probe earlierProbe(int key) {
    return previous == null ? null : previous.probes.get(key);
  }
}
