package dev.cairn.core.internal;

import dev.cairn.core.MemoryLimitException;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;

/**
 * Caps the bytes of a guest's objects that are reachable, wherever it holds them. Only the JVM's
 * collector can see into a stack frame, so a random sample of the objects is held weakly, and the
 * samples that a full collection leaves are the estimate.
 *
 * <p>A full collection stops the whole JVM, so one is asked for only when the uncleared samples are
 * past the limit, and either the heap is small or they have outlived a collection. All guests
 * together may cause them for a twentieth of the time.
 */
final class LiveObjects {
  private static final int SAMPLES_AT_LIMIT = 1024;
  private static final long SMALL_HEAP = 256 << 20;
  private static final int REST_PER_PAUSE = 20;

  /** A guest that may be holding this many times its limit is checked at once. */
  private static final int GROSS_EXCESS = 4;

  private static volatile long restUntil = System.nanoTime();

  private static final class Sample extends WeakReference<Object> {
    final long bytes;

    Sample(Object object, long bytes) {
      super(object);
      this.bytes = bytes;
    }
  }

  private final long limit;
  private final long interval;
  private final List<Sample> samples = new ArrayList<>();
  private long untilSample;
  private long untilReview;

  /** Cleared by the first collection after the last review. */
  private WeakReference<Object> canary = new WeakReference<>(null);

  /** How many of the samples are older than the canary, and how many outlived a collection. */
  private int reviewed;

  private int survivors;

  LiveObjects(long limit) {
    this.limit = limit;
    this.interval = Math.max(1024, limit / SAMPLES_AT_LIMIT);
    this.untilSample = interval;
    this.untilReview = limit;
  }

  void add(Object object, long bytes) {
    if (bytes >= interval || (untilSample -= bytes) < 0) {
      sample(object, bytes);
    }
  }

  private void sample(Object object, long bytes) {
    // At random, or a guest could make garbage of just the objects that are sampled.
    long weight = bytes >= interval ? bytes : 0;
    for (; untilSample < 0; weight += interval) {
      untilSample += interval / 2 + ThreadLocalRandom.current().nextLong(interval);
    }
    samples.add(new Sample(object, weight));
    untilReview -= weight;
    if (untilReview < 0) {
      review();
    }
  }

  private void review() {
    long uncleared = prune();
    if (uncleared > limit && isWorthCollecting(uncleared) && collect()) {
      uncleared = prune();
      // The margin is for the error of sampling.
      if (uncleared > limit + limit / 16) {
        throw new MemoryLimitException(
            "the guest holds about " + uncleared + " bytes of objects, past the limit of " + limit);
      }
    }
    untilReview = Math.max(limit - uncleared, Math.max(limit, uncleared) / 4);
  }

  /** Drops the cleared samples, and returns the bytes of the others. */
  private long prune() {
    int old = canary.refersTo(null) ? reviewed : survivors;
    long bytes = 0;
    int kept = 0;
    survivors = 0;
    for (int i = 0; i < samples.size(); i++) {
      Sample sample = samples.get(i);
      if (!sample.refersTo(null)) {
        bytes += sample.bytes;
        samples.set(kept++, sample);
        survivors += i < old ? 1 : 0;
      }
    }
    samples.subList(kept, samples.size()).clear();
    reviewed = kept;
    canary = new WeakReference<>(new Object());
    return bytes;
  }

  private boolean isWorthCollecting(long uncleared) {
    long survived = 0;
    for (int i = 0; i < survivors; i++) {
      survived += samples.get(i).bytes;
    }
    Runtime jvm = Runtime.getRuntime();
    boolean cheap = jvm.totalMemory() - jvm.freeMemory() - uncleared < SMALL_HEAP;
    boolean rested = System.nanoTime() - restUntil >= 0;
    return survived / GROSS_EXCESS > limit || (rested && (cheap || survived > limit));
  }

  /** Returns false if the JVM ignores the request. */
  private boolean collect() {
    long start = System.nanoTime();
    System.gc();
    long end = System.nanoTime();
    restUntil = end + REST_PER_PAUSE * (end - start);
    return canary.refersTo(null);
  }
}
