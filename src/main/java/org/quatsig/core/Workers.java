package org.quatsig.core;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;

/**
 * The threads of {@link Parallel}. Waking a sleeping thread takes longer than many of our loops do,
 * so a thread that has nothing to do stays awake for a moment.
 */
@SuppressWarnings("ThreadPriorityCheck") // yielding only spares the core; nothing relies on it
final class Workers {
  private static final long PATIENCE_NANOSECONDS = 1_000_000;

  private static final ExecutorService POOL =
      Executors.newCachedThreadPool(
          work -> {
            Thread thread = new Thread(work, "QuatSig worker");
            thread.setDaemon(true);
            return thread;
          });

  /** One permit for each worker that is awake and has not been promised an offer. */
  private static final Semaphore AWAKE = new Semaphore(0);

  private static final Queue<Runnable> OFFERS = new ConcurrentLinkedQueue<>();

  private Workers() {}

  /** Starts {@code work} on another thread. */
  static void start(Runnable work) {
    if (AWAKE.tryAcquire()) {
      OFFERS.add(work);
      return;
    }
    POOL.execute(
        () -> {
          for (Runnable next = work; next != null; next = nextOffer()) {
            next.run();
          }
        });
  }

  private static @Nullable Runnable nextOffer() {
    AWAKE.release();
    long since = System.nanoTime();
    Runnable offer = OFFERS.poll();
    // Without a permit to take back, an offer is on its way.
    while (offer == null && (isPatient(since) || !AWAKE.tryAcquire())) {
      Thread.yield();
      offer = OFFERS.poll();
    }
    return offer;
  }

  /** Waits for this many permits. */
  static void await(Semaphore semaphore, int permits) {
    long since = System.nanoTime();
    while (semaphore.availablePermits() < permits && isPatient(since)) {
      Thread.yield();
    }
    semaphore.acquireUninterruptibly(permits);
  }

  private static boolean isPatient(long since) {
    return System.nanoTime() - since < PATIENCE_NANOSECONDS;
  }
}
