import java.util.Locale;
import queuelab.ring.Ring;

/** How the ring's analysis scales with N. Run: java -cp lib/target/queuelab.jar benchmarks/RingScaling.java */
public final class RingScaling {
    private static final int REPEATS = 7;

    private RingScaling() {}

    public static void main(String[] args) {
        System.out.println("    cells   seconds  ratio to the row above");
        double before = 0;
        for (int cells = 1_000; cells <= 1_000_000; cells *= 10) {
            double best = Double.POSITIVE_INFINITY;
            for (int i = 0; i < REPEATS; i++) {
                best = Math.min(best, secondsToAnalyse(cells));
            }
            String ratio = before == 0 ? "" : String.format(Locale.ROOT, "%.1f", best / before);
            System.out.printf(Locale.ROOT, "%,9d %9.4f  %s%n", cells, best, ratio);
            before = best;
        }
    }

    /** Builds a ring and asks for the 99th percentiles of C, S and W, and the mean of W. */
    private static double secondsToAnalyse(int cells) {
        long start = System.nanoTime();
        Ring ring = Ring.uniform(cells);
        double sum = ring.cycles().quantile(0.99)
                + ring.deliveryGap().quantile(0.99)
                + ring.waitingTime().quantile(0.99)
                + ring.waitingTime().mean();
        double seconds = (System.nanoTime() - start) / 1e9;
        // All three are close to exponential with mean N/2.
        if (Math.abs(sum / (cells / 2.0 * (3 * Math.log(100) + 1)) - 1) > 0.01) {
            throw new IllegalStateException("Wrong answer for " + cells + " cells");
        }
        return seconds;
    }
}
