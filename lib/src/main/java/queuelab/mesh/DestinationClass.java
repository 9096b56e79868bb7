package queuelab.mesh;

import java.util.stream.IntStream;
import queuelab.display.Summarized;
import queuelab.display.Summary;
import queuelab.probability.CountDistribution;

/**
 * The packets of a {@link Mesh} that are addressed to one node, among all its other traffic.
 *
 * <p>Summing eq. (1) over the other classes leaves a geometric distribution with ratio a/(1 − ρ + a), where a is the
 * class's arrival rate at the edge and ρ that of all classes.
 */
public final class DestinationClass extends Summarized {
    private final Mesh mesh;
    private final Lattice lattice;
    private final int destination;
    private final double unitDeliveryRate;
    private final double[] unitLoads;

    DestinationClass(Mesh mesh, int destination) {
        this.mesh = mesh;
        this.destination = destination;
        Scenario scenario = mesh.scenario();
        lattice = scenario.lattice();
        double[] sent = IntStream.range(0, lattice.nodes())
                .mapToDouble(source -> scenario.demand().between(source, destination))
                .toArray();
        unitDeliveryRate = Demand.mean(sent) * sent.length;
        unitLoads = EdgeLoads.towards(lattice, scenario.routing(), sent, destination);
    }

    /** Returns the arrival rate of this class at an edge. */
    public double arrivalRate(Petal petal) {
        return load(lattice.edge(petal));
    }

    /** Returns the distribution of the number of this class's packets at an edge. */
    public CountDistribution occupancy(Petal petal) {
        return new GeometricSum(name() + " at edge " + petal, ratio(lattice.edge(petal)));
    }

    /** Returns the distribution of the number of this class's packets at a node. */
    public CountDistribution occupancy(int row, int column) {
        int node = lattice.node(row, column);
        return new GeometricSum(
                name() + " at node " + lattice.name(node),
                IntStream.range(4 * node, 4 * node + 4).mapToDouble(this::ratio).toArray());
    }

    /** Returns the mean number of this class's packets at a node, Σ a/(1 − ρ) over its edges. */
    public double meanOccupancy(int row, int column) {
        int node = lattice.node(row, column);
        return mesh.rate() * unitPackets(4 * node, 4 * node + 4);
    }

    /** Returns the mean delay of this class, by Little's law. */
    public double meanDelay() {
        if (unitDeliveryRate == 0) {
            throw new IllegalArgumentException("No packet is addressed to " + lattice.name(destination));
        }
        return unitPackets(0, lattice.edges()) / unitDeliveryRate;
    }

    private double unitPackets(int firstEdge, int endEdge) {
        mesh.requireStable();
        return IntStream.range(firstEdge, endEdge)
                .mapToDouble(edge -> unitLoads[edge] / (1 - mesh.load(edge)))
                .sum();
    }

    private double load(int edge) {
        return mesh.rate() * unitLoads[edge];
    }

    private double ratio(int edge) {
        mesh.requireStable();
        return load(edge) / (1 - mesh.load(edge) + load(edge));
    }

    private String name() {
        return "Packets for " + lattice.name(destination);
    }

    @Override
    public Summary summary() {
        Summary summary = Summary.of(name() + " in the " + lattice).with("rate", mesh.rate() * unitDeliveryRate);
        return mesh.isStable() && unitDeliveryRate > 0 ? summary.with("mean delay", meanDelay()) : summary;
    }
}
