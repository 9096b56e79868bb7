package queuelab.internal;

import java.util.concurrent.CancellationException;

/** A kernel's interrupt only sets the thread's flag, so every long loop has to look at it. */
public final class Interrupts {
    private Interrupts() {}

    /** Throws if this thread was interrupted, and leaves the flag set. */
    public static void check() {
        if (Thread.currentThread().isInterrupted()) {
            throw stopped();
        }
    }

    public static CancellationException stopped() {
        return new CancellationException("The computation was interrupted");
    }
}
