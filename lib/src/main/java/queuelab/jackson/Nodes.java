package queuelab.jackson;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import queuelab.internal.Numbers;
import queuelab.internal.Require;

/** A network's nodes once their throughputs are known: load, stability, and the product form's means. */
final class Nodes {
    static final int MAX_NODES = 20_000_000;
    static final int MAX_SERVERS = 100_000;

    // A load that is 1 on paper can come out of the traffic equations a rounding error below it.
    private static final double SATURATED = 1 - 1e-14;

    /** Empty if the nodes go by their numbers. */
    final List<String> names;

    final double[] throughputs;
    final double[] serviceRates;
    final int[] servers;
    final double totalArrivalRate;
    final int bottleneck;

    Nodes(List<String> names, double[] throughputs, double[] serviceRates, int[] servers, double totalArrivalRate) {
        this.names = names;
        this.throughputs = throughputs;
        this.serviceRates = serviceRates;
        this.servers = servers;
        this.totalArrivalRate = Require.positive("the sum of the arrival rates", totalArrivalRate);
        int busiest = 0;
        for (int node = 0; node < throughputs.length; node++) {
            Require.finite("every throughput", throughputs[node]);
            busiest = utilization(node) > utilization(busiest) ? node : busiest;
        }
        bottleneck = busiest;
    }

    static String describe(List<String> names, int node) {
        return names.isEmpty() ? "node " + node : "\"" + names.get(node) + "\"";
    }

    String describe(int node) {
        return describe(names, node);
    }

    int require(int node) {
        return Require.between("node", node, 0, throughputs.length - 1);
    }

    double utilization(int node) {
        return throughputs[node] == 0 ? 0 : throughputs[node] / serviceRates[node] / servers[node];
    }

    boolean isStable() {
        return utilization(bottleneck) < SATURATED;
    }

    int[] overloaded() {
        return IntStream.range(0, throughputs.length)
                .filter(node -> utilization(node) >= SATURATED)
                .toArray();
    }

    Nodes withServiceRates(double[] rates) {
        return new Nodes(names, throughputs, rates, servers, totalArrivalRate);
    }

    void requireStable() {
        if (!isStable()) {
            int[] overloaded = overloaded();
            throw new IllegalArgumentException("The network is unstable, so it has no steady state. The bottleneck is "
                    + describe(bottleneck) + ", with utilisation " + Numbers.readable(utilization(bottleneck))
                    + ". The arrival rates must be scaled by less than " + Numbers.readable(1 / utilization(bottleneck))
                    + (overloaded.length > 1 ? ". Overloaded: " + Names.list(overloaded, this::describe) : ""));
        }
    }

    Station station(int node) {
        require(node);
        requireStable();
        return new Station(throughputs[node], serviceRates[node], servers[node]);
    }

    double meanOccupancy() {
        return IntStream.range(0, throughputs.length)
                .mapToDouble(node -> station(node).meanOccupancy())
                .sum();
    }

    /** Little's law. */
    double meanDelay() {
        return meanOccupancy() / totalArrivalRate;
    }

    /** A builder leaves a rate at 0 until it is given. */
    static void requireServiceRates(double[] serviceRates, List<String> names) {
        for (int node = 0; node < serviceRates.length; node++) {
            if (serviceRates[node] == 0) {
                throw new IllegalArgumentException(
                        "Every node needs a serviceRate, but " + describe(names, node) + " has none");
            }
        }
    }

    static int[] singleServers(int size) {
        int[] servers = new int[size];
        Arrays.fill(servers, 1);
        return servers;
    }
}
