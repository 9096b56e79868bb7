package queuelab.notebook;

import java.util.Map;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import queuelab.internal.Progress;

/** A bar that appears once a run has taken a second, and disappears when the run ends. */
final class ProgressBar extends Progress {
    private static final long QUIET_NANOS = TimeUnit.SECONDS.toNanos(1);
    private static final long REFRESH_NANOS = TimeUnit.MILLISECONDS.toNanos(250);

    private final KernelBridge kernel;
    private final String id = UUID.randomUUID().toString();
    private long nextRefresh = System.nanoTime() + QUIET_NANOS;
    private boolean visible;

    ProgressBar(KernelBridge kernel) {
        this.kernel = kernel;
    }

    @Override
    public void update(double fractionDone) {
        if (System.nanoTime() - nextRefresh < 0 || hasLostItsCell()) {
            return;
        }
        nextRefresh = System.nanoTime() + REFRESH_NANOS;
        int percent = (int) (100 * fractionDone);
        String text = "Simulating: " + percent + "%";
        Output bar = Output.html("<progress max=\"100\" value=\"" + percent + "\"></progress> " + text, text);
        if (visible) {
            kernel.update(id, bar);
        } else {
            kernel.display(id, bar);
            visible = true;
        }
    }

    @Override
    public void close() {
        if (visible && !hasLostItsCell()) {
            kernel.update(id, new Output(Map.of("text/plain", ""), Map.of()));
        }
    }

    /** After an interrupt the kernel has left the cell already, and its socket must not be used from here. */
    private static boolean hasLostItsCell() {
        return Thread.currentThread().isInterrupted();
    }
}
