package queuelab.mesh;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiConsumer;

/** A small mesh of any kind, with its traffic written out in full and a walker that counts paths by brute force. */
@SuppressWarnings("ArrayRecordComponent") // Samples are never compared.
record RandomMesh(Mesh mesh, boolean wraps, MeshRouting routing, double[][] rates) {
    static RandomMesh of(long seed) {
        Random random = new Random(new Random(seed).nextLong());
        int kind = random.nextInt(5);
        int rows = 1 + random.nextInt(5);
        int columns = kind == 2 ? rows : 1 + random.nextInt(6);
        int nodes = rows * columns;
        boolean wraps = random.nextBoolean();
        MeshRouting routing = List.of(MeshRouting.values()).get(random.nextInt(4));
        double[][] nodeRates = new double[rows][columns];
        double[][] rates = new double[nodes][nodes];
        int spot = random.nextInt(nodes);
        for (int s = 0; s < nodes; s++) {
            double rate = s > 0 && random.nextInt(4) == 0 ? 0 : 0.001 + 0.01 * random.nextDouble();
            nodeRates[s / columns][s % columns] = rate;
            for (int d = 0; d < nodes; d++) {
                rates[s][d] = rate
                        * switch (kind) {
                            case 0 -> 1.0 / nodes;
                            case 1 -> 0.7 / nodes + (d == spot ? 0.3 : 0);
                            case 2 -> d / columns == s % columns && d % columns == s / columns ? 1 : 0;
                            case 3 ->
                                d / columns + s / columns == rows - 1 && d % columns + s % columns == columns - 1
                                        ? 1
                                        : 0;
                            default -> d == spot || random.nextInt(3) == 0 ? random.nextDouble() / nodes : 0;
                        };
            }
        }
        Mesh base = (wraps ? Mesh.torus(rows, columns, 1) : Mesh.rectangle(rows, columns, 1))
                .withRouting(routing)
                .withNodeRates(nodeRates);
        Mesh mesh =
                switch (kind) {
                    case 0 -> base;
                    case 1 -> base.withTraffic(MeshTraffic.hotSpot(spot / columns, spot % columns, 0.3));
                    case 2 -> base.withTraffic(MeshTraffic.transpose());
                    case 3 -> base.withTraffic(MeshTraffic.bitComplement());
                    default -> base.withTrafficMatrix(rates);
                };
        return new RandomMesh(mesh, wraps, routing, rates);
    }

    /** Observation 3, for the packets to destinations from first to last. */
    Map<Petal, Double> countPaths(int first, int last) {
        Map<Petal, Double> loads = new HashMap<>();
        BiConsumer<Petal, Double> add = (petal, rate) -> loads.merge(petal, rate, Double::sum);
        for (int s = 0; s < rates.length; s++) {
            for (int d = first; d <= last; d++) {
                double rate = rates[s][d];
                switch (routing) {
                    case COLUMN_FIRST -> walk(s, d, true, rate, add);
                    case ROW_FIRST -> walk(s, d, false, rate, add);
                    case RANDOM_ORDER -> {
                        walk(s, d, true, rate / 2, add);
                        walk(s, d, false, rate / 2, add);
                    }
                    case TWO_PHASE -> {
                        for (int middle = 0; middle < rates.length; middle++) {
                            walk(s, middle, true, rate / rates.length, add);
                            walk(middle, d, true, rate / rates.length, add);
                        }
                    }
                }
            }
        }
        return loads;
    }

    private void walk(int from, int to, boolean columnFirst, double rate, BiConsumer<Petal, Double> add) {
        if (from == to) {
            return;
        }
        int columns = mesh.columns();
        int row = from / columns;
        int column = from % columns;
        boolean across = row == to / columns || (columnFirst && column != to % columns);
        int length = across ? columns : mesh.rows();
        int here = across ? column : row;
        int there = across ? to % columns : to / columns;
        int ahead = wraps || there > here ? Math.floorMod(there - here, length) : Integer.MAX_VALUE;
        int behind = wraps || there < here ? Math.floorMod(here - there, length) : Integer.MAX_VALUE;
        double share = ahead == behind ? rate / 2 : rate;
        for (int step : new int[] {1, -1}) {
            if (step == 1 ? ahead <= behind : behind <= ahead) {
                Side side = across ? (step == 1 ? Side.RIGHT : Side.LEFT) : (step == 1 ? Side.DOWN : Side.UP);
                add.accept(new Petal(row, column, side), share);
                int next = Math.floorMod(here + step, length);
                walk(across ? row * columns + next : next * columns + column, to, columnFirst, share, add);
            }
        }
    }
}
