package org.myostream.study.notify;

import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** A thread that repeats a step, and rests when the step had nothing to do or failed. */
final class Worker {
    /** Also how soon a change that another process made to the journal is noticed. */
    private static final Duration REST = Duration.ofMillis(500);

    private static final Duration LAST_ROUND = Duration.ofSeconds(2);

    private final Semaphore alarm = new Semaphore(0);
    private final Thread thread;
    private volatile boolean stopping;
    private volatile long stopNanos;

    Worker(String name, BooleanSupplier step, Consumer<String> log) {
        thread = new Thread(() -> run(step, log), "notify-" + name);
        thread.setDaemon(true);
    }

    void start() {
        thread.start();
    }

    void wake() {
        alarm.release();
    }

    /** Lets the step finish, and briefly those that follow: an alert sent but not recorded would be sent again. */
    void stop() {
        stopNanos = System.nanoTime();
        stopping = true;
        wake();
    }

    void awaitStop(Duration patience) throws InterruptedException {
        thread.join(Math.max(1, patience.toMillis()));
    }

    private void run(BooleanSupplier step, Consumer<String> log) {
        String lastFault = "";
        while (!stopping || System.nanoTime() - stopNanos < LAST_ROUND.toNanos()) {
            boolean last = stopping;
            boolean busy = false;
            try {
                busy = step.getAsBoolean();
                lastFault = "";
            } catch (RuntimeException e) {
                if (!Wording.cause(e).equals(lastFault)) {
                    log.accept("Alerts are held up, because the journal cannot be used: " + Wording.cause(e));
                }
                lastFault = Wording.cause(e);
            }
            if (last && !busy) {
                return;
            }
            try {
                if (!busy && !stopping && alarm.tryAcquire(REST.toMillis(), TimeUnit.MILLISECONDS)) {
                    alarm.drainPermits();
                }
            } catch (InterruptedException e) {
                return;
            }
        }
    }
}
