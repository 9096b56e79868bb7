package queuelab.mesh;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import queuelab.internal.Require;
import queuelab.probability.ServiceTime;
import queuelab.simulation.CountTally;
import queuelab.simulation.DelayTally;
import queuelab.simulation.Experiment;
import queuelab.simulation.MeanTally;
import queuelab.simulation.Replication;

/**
 * A simulation of the steady state. What is recorded never changes what happens, so it can be replayed to record
 * something else.
 *
 * @param countedDestination the only class to record, or {@link #ALL_PACKETS}
 */
record SteadyRun(Scenario scenario, double rate, ServiceTime edgeTime, Experiment experiment, int countedDestination) {
    static final int ALL_PACKETS = -1;
    // A node's histograms take about 3 kB in each replication, and a path's about 10 kB.
    private static final int MAX_NODE_RECORDS = 100_000;
    private static final int MAX_PATH_RECORDS = 5_120;
    private static final int MIN_SNAPSHOTS = 1_000;

    SteadyRun {
        long records = (long) scenario.lattice().nodes() * experiment.replications();
        Require.between("nodes × replications", records, 1, MAX_NODE_RECORDS);
    }

    boolean counts(int destination) {
        return countedDestination == ALL_PACKETS || countedDestination == destination;
    }

    long pair(int source, int destination) {
        return (long) source * scenario.lattice().nodes() + destination;
    }

    /** Pairs of nodes come in blocks, and one pass records the delays of one block. */
    long blockOf(long pair) {
        return pair / pairsInBlock();
    }

    private int pairsInBlock() {
        return Math.max(1, MAX_PATH_RECORDS / experiment.replications());
    }

    List<Observations> observe(long block) {
        return experiment.run(replication -> new Observations(this, block, replication).collect());
    }

    /** What one replication saw. Queues are looked at on a fixed beat, which Poisson arrivals cannot lock on to. */
    static final class Observations implements PacketNetwork.Observer {
        final List<CountTally> edges;
        final List<CountTally> nodes;
        final MeanTally packets;
        final DelayTally delays;

        private final SteadyRun run;
        private final long firstPair;
        private final Replication replication;
        private final int[] queued;
        private final @Nullable DelayTally[] paths;

        private Observations(SteadyRun run, long block, Replication replication) {
            this.run = run;
            firstPair = block * run.pairsInBlock();
            paths = new DelayTally[run.pairsInBlock()];
            this.replication = replication;
            queued = new int[run.scenario().lattice().edges()];
            edges = Stream.generate(CountTally::new).limit(queued.length).toList();
            nodes = Stream.generate(CountTally::new).limit(queued.length / 4).toList();
            packets = new MeanTally(replication);
            delays = new DelayTally(replication);
        }

        DelayTally path(long pair) {
            int slot = (int) (pair - firstPair);
            DelayTally tally = paths[slot];
            if (tally == null) {
                tally = new DelayTally(replication);
                paths[slot] = tally;
            }
            return tally;
        }

        private Observations collect() {
            PacketNetwork network = new PacketNetwork(
                    run.scenario(), RateSchedule.constant(run.rate()), run.edgeTime(), replication, this);
            double start = run.experiment().warmUp();
            // About one look for each new packet at a node, so that looking never costs more than simulating.
            double beat = Math.min(1 / run.rate(), (run.experiment().horizon() - start) / MIN_SNAPSHOTS);
            for (long look = 1; network.runUntil(start + look * beat); look++) {
                snapshot();
            }
            return this;
        }

        private void snapshot() {
            int total = 0;
            for (int node = 0; node < nodes.size(); node++) {
                int atNode = 0;
                for (int edge = 4 * node; edge < 4 * node + 4; edge++) {
                    edges.get(edge).add(queued[edge]);
                    atNode += queued[edge];
                }
                nodes.get(node).add(atNode);
                total += atNode;
            }
            packets.add(total);
        }

        @Override
        public void queueChanged(int edge, int destination, int change) {
            if (run.counts(destination)) {
                queued[edge] += change;
            }
        }

        @Override
        public void delivered(int source, int destination, double delay) {
            if (replication.isMeasuring() && run.counts(destination)) {
                delays.add(delay);
                long pair = run.pair(source, destination);
                if (pair >= firstPair && pair < firstPair + paths.length) {
                    path(pair).add(delay);
                }
            }
        }
    }
}
