import java.lang.management.ManagementFactory;
import java.util.Locale;
import java.util.SplittableRandom;
import queuelab.banyan.Banyan;
import queuelab.banyan.BanyanBuilder;
import queuelab.probability.ServiceTime;

/** What a banyan's analysis costs. Run: java -cp lib/target/queuelab.jar benchmarks/BanyanScaling.java */
public final class BanyanScaling {
    private BanyanScaling() {}

    public static void main(String[] args) {
        // One network first, so that the compiler's warm-up is not charged to the first row.
        measure(network(8, 6).build());
        System.out.println("CPU seconds                 distinct  equilibrium  KOLMOGOROV  NET_CHANGE  REFINED");
        report("8x8, C = 8", network(8, 8));
        report("64x64, C = 16", network(64, 16));
        double[] rates = new SplittableRandom(1).doubles(64, 0.3, 0.7).toArray();
        report("64x64, C = 16, rates differ", network(64, 16).arrivalRates(rates));
        report("1024x1024, C = 8", network(1024, 8));
    }

    private static BanyanBuilder network(int size, int capacity) {
        return Banyan.builder(size)
                .arrivalRate(0.5)
                .capacity(capacity)
                .service(ServiceTime.generalizedExponential(0.5, 0.5));
    }

    private static void report(String name, BanyanBuilder builder) {
        System.out.printf(Locale.ROOT, "%-27s %s%n", name, measure(builder.build()));
    }

    private static String measure(Banyan banyan) {
        double solving = seconds(banyan::equilibrium);
        StringBuilder row = new StringBuilder(
                String.format(Locale.ROOT, "%8d %12.2f", banyan.equilibrium().distinctSwitches(), solving));
        for (Banyan.Method method : Banyan.Method.values()) {
            row.append(String.format(Locale.ROOT, " %10.2f", seconds(() -> banyan.delay(0, 0, method))));
        }
        return row.toString();
    }

    private static double seconds(Runnable work) {
        long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
        work.run();
        return (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start) / 1e9;
    }
}
