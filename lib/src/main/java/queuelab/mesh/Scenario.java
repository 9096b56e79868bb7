package queuelab.mesh;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Everything about a mesh but its overall rate. Loads are proportional to that rate, so meshes share them. */
final class Scenario {
    /** Loads this close are taken as equal: it is more than their rounding error. */
    static final double ROUNDING = 1e-12;

    private final Lattice lattice;
    private final MeshRouting routing;
    private final Demand demand;
    private volatile @Nullable UnitLoads loads;

    /** The edges' arrival rates when the mean rate of a node is 1. */
    static final class UnitLoads {
        private final double[] byEdge;
        private final double largest;

        private UnitLoads(double[] byEdge) {
            this.byEdge = byEdge;
            largest = Arrays.stream(byEdge).max().orElseThrow();
        }

        double of(int edge) {
            return byEdge[edge];
        }

        double largest() {
            return largest;
        }

        int firstBusiest() {
            int edge = 0;
            while (byEdge[edge] < largest * (1 - ROUNDING)) {
                edge++;
            }
            return edge;
        }
    }

    Scenario(Lattice lattice, MeshRouting routing, Demand demand) {
        this.lattice = lattice;
        this.routing = routing;
        this.demand = demand;
    }

    Lattice lattice() {
        return lattice;
    }

    MeshRouting routing() {
        return routing;
    }

    Demand demand() {
        return demand;
    }

    Routes routes() {
        return new Routes(lattice, routing);
    }

    UnitLoads loads() {
        UnitLoads known = loads;
        if (known == null) {
            known = new UnitLoads(EdgeLoads.of(lattice, routing, demand));
            loads = known;
        }
        return known;
    }
}
