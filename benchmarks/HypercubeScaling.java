import java.util.Locale;
import queuelab.hypercube.Hypercube;
import queuelab.hypercube.HypercubeSimulation;
import queuelab.probability.ServiceTime;
import queuelab.simulation.Experiment;

/**
 * How the network simulator scales with d, on one thread, in processor time.
 * Run: java -Xmx1g -cp lib/target/queuelab.jar benchmarks/HypercubeScaling.java
 */
public final class HypercubeScaling {
    private static final double ARRIVAL_RATE = 0.3;
    private static final double WARM_UP = 60;
    private static final double MEASURED_SESSIONS = 1e6;

    private HypercubeScaling() {}

    public static void main(String[] args) {
        System.out.println(" d      links  seconds  sessions per second");
        for (int dimension = 4; dimension <= 12; dimension += 4) {
            Hypercube cube =
                    Hypercube.of(dimension, ARRIVAL_RATE, ServiceTime.exponential(1), ServiceTime.exponential(0.5));
            double sessionRate = ARRIVAL_RATE * (1 << dimension);
            Experiment plan = Experiment.seed(1)
                    .horizon(WARM_UP + MEASURED_SESSIONS / sessionRate)
                    .warmUp(WARM_UP)
                    .replications(2)
                    .threads(1);
            double start = processorSeconds();
            HypercubeSimulation simulated = cube.simulate(plan);
            double seconds = processorSeconds() - start;
            if (Math.abs(simulated.successProbability().value() - cube.successProbability()) > 0.005) {
                throw new IllegalStateException("Wrong answer for d = " + dimension);
            }
            double sessions = plan.replications() * plan.horizon() * sessionRate;
            System.out.printf(
                    Locale.ROOT,
                    "%2d %,10d %8.1f  %,.0f%n",
                    dimension,
                    dimension * (1 << dimension),
                    seconds,
                    sessions / seconds);
        }
    }

    private static double processorSeconds() {
        return ProcessHandle.current().info().totalCpuDuration().orElseThrow().toMillis() / 1e3;
    }
}
