package dev.cairn.wasm.compiler;

import dev.cairn.jvm.FreshStack;
import dev.cairn.wasm.runtime.Race;

/**
 * Finds out whether a function is faster on whole vectors than on lanes. Until C2 has compiled it,
 * and for good if C2 cannot keep its vectors in registers, it is many times slower. So it gets a
 * small share of the time of a function that has proved hot, which also warms it up.
 */
final class VectorRace extends Race {
  /** The time that a function must have taken on lanes, in nanoseconds like all times here. */
  static final long HOT = 400_000_000;

  /** The time after which a rival that has not won is given up. */
  static final long PATIENCE = 1_500_000_000;

  /**
   * After a rival's call, all rivals wait a little, and as long as it took for each time that it
   * has used this much. Warming up costs the same however it is spread, but may be in vain.
   */
  private static final long WARM_UP = 250_000_000;

  /** Keeps the cost of reading the clock small beside a short function. */
  private static final long PAUSE = 20_000;

  private static final int ROUND = 16;

  /** The lead that wins, in the logarithm of the time. */
  private static final double MARGIN = 0.1;

  /** What a race needs from outside. */
  interface Track {
    /** Has the rival made in the background, and then calls {@link #start} or {@link #giveUp}. */
    void prepareRival(VectorRace race);

    default long now() {
      return System.nanoTime();
    }
  }

  /** When the next call of any rival may be made. */
  static final class Turns {
    private volatile long waitBegan;
    private volatile long wait;

    boolean isDue(long now) {
      return now - waitBegan >= wait || wait == 0;
    }

    void waitFrom(long now, long time) {
      waitBegan = now;
      wait = time;
    }
  }

  private enum Stage {
    COLD,
    PREPARING,
    LANES_NEXT,
    RIVAL_NEXT
  }

  /** The times of one side's calls. Their arguments differ, so ratios count, not differences. */
  private static final class Times {
    int count;
    double sum;
    double squares;

    void add(long time) {
      double logarithm = Math.log((double) time);
      count++;
      sum += logarithm;
      squares += logarithm * logarithm;
    }

    double mean() {
      return sum / count;
    }

    double varianceOfMean() {
      return Math.max(0, squares / count - mean() * mean()) / count;
    }
  }

  private final Track track;
  private final Turns turns;
  private Stage stage = Stage.COLD;
  private Times lanes = new Times();
  private Times rival = new Times();
  private long onLanes;
  private long onRival;
  private long usualCall;
  private int skipped;
  private int random = 1;

  VectorRace(Track track, Turns turns) {
    this.turns = turns;
    this.track = track;
  }

  synchronized void start() {
    stage = Stage.RIVAL_NEXT;
  }

  synchronized void giveUp() {
    result = 0;
  }

  synchronized void win() {
    result = RIVAL;
  }

  @Override
  protected synchronized long startTiming() {
    // A call may never return, or may first call its own function again.
    countdown = skipped;
    // The rival's first calls initialise classes of the JDK, which must not overflow the stack.
    boolean isRival =
        stage == Stage.RIVAL_NEXT
            && turns.isDue(track.now())
            && (onRival > WARM_UP || FreshStack.hasRoom());
    stage = isRival ? Stage.LANES_NEXT : stage;
    return track.now() << 2 | TIMED | (isRival ? RIVAL : 0);
  }

  @Override
  protected void stopTiming(long ticket) {
    long now = track.now();
    long time = Math.max(1, ((now << 2) - (ticket & ~(TIMED | RIVAL))) >> 2);
    synchronized (this) {
      if (result < 0 && (ticket & RIVAL) != 0) {
        timedRival(time, now);
      } else if (result < 0) {
        timedLanes(time);
      }
      pause();
    }
  }

  private void timedLanes(long time) {
    // A thread that was paused in a call must not make the function look hot.
    long likely = usualCall == 0 ? time : Math.min(time, 4 * usualCall);
    usualCall = usualCall == 0 ? time : Math.max(1, (7 * usualCall + likely) / 8);
    onLanes += time + skipped * Math.min(time, usualCall);
    if (stage == Stage.COLD && onLanes >= HOT && FreshStack.hasRoom()) {
      stage = Stage.PREPARING;
      track.prepareRival(this);
    } else if (stage == Stage.LANES_NEXT) {
      stage = Stage.RIVAL_NEXT;
      lanes.add(time);
      judge();
    }
  }

  private void timedRival(long time, long now) {
    onRival += time;
    rival.add(time);
    turns.waitFrom(now, time * (onRival / WARM_UP) + time / 4);
  }

  private void judge() {
    if (rival.count >= ROUND && lanes.count >= ROUND) {
      double doubt = 2 * Math.sqrt(rival.varianceOfMean() + lanes.varianceOfMean());
      if (lanes.mean() - rival.mean() > MARGIN + doubt) {
        win();
        return;
      }
      lanes = new Times();
      rival = new Times();
    }
    if (onRival > PATIENCE) {
      giveUp();
    }
  }

  /** Lets some calls pass untimed, but never in step with a pattern in the calls. */
  private void pause() {
    random = random * 1_103_515_245 + 12_345;
    long calls = PAUSE / Math.max(1, usualCall);
    skipped = (int) (calls / 2 + (random >>> 8) % (calls + 2));
    countdown = skipped;
  }
}
