import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.Locale;
import java.util.function.DoubleSupplier;
import queuelab.mesh.Mesh;
import queuelab.mesh.MeshTraffic;
import queuelab.mesh.Petal;
import queuelab.mesh.Side;

/** The mesh at its largest. Run: java -Xmx1g -cp lib/target/queuelab.jar benchmarks/MeshScaling.java */
public final class MeshScaling {
    // Every task runs on one thread, so its processor time holds on a busy machine too.
    private static final ThreadMXBean CLOCK = ManagementFactory.getThreadMXBean();
    private static final int REPEATS = 3;
    private static final int N = 1000;
    private static final double RATE = 0.9 * 4 / N;

    private MeshScaling() {}

    public static void main(String[] args) {
        Mesh array = Mesh.square(N, RATE);
        System.out.println("seconds       answer  task");
        time("1000x1000 array: build, mean delay", () -> Mesh.square(N, RATE).meanDelay());
        time("1000x1000 torus: build, mean delay", () -> Mesh.torus(N, RATE).meanDelay());
        time(
                "1000x1000 transpose: build, saturation rate",
                () -> array.withTraffic(MeshTraffic.transpose()).saturationRate());
        time(
                "1000x1000 array: 99th percentile, corner to corner",
                () -> array.delay(0, 0, N - 1, N - 1).quantile(0.99));
        time("1000x1000 array: map of node buffers", () -> {
            array.figures().nodeBuffers(1e-6);
            return array.bufferSize(N / 2, N / 2, 1e-6);
        });
        time(
                "32x32 array: solve eq. (3)",
                () -> Mesh.square(32, 0.1).trafficEquations().arrivalRate(new Petal(0, 15, Side.RIGHT)));
        time(
                "16x16 surge to time 400",
                () -> Mesh.square(16, 0.1).surge(0.3, 100).approximate(400).meanPackets(100));
    }

    private static void time(String task, DoubleSupplier work) {
        double best = Double.POSITIVE_INFINITY;
        double answer = 0;
        for (int i = 0; i < REPEATS; i++) {
            long start = CLOCK.getCurrentThreadCpuTime();
            answer = work.getAsDouble();
            best = Math.min(best, (CLOCK.getCurrentThreadCpuTime() - start) / 1e9);
        }
        System.out.printf(Locale.ROOT, "%7.3f %12.6g  %s%n", best, answer, task);
    }
}
