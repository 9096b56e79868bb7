package queuelab.banyan;

import java.util.ArrayList;
import java.util.List;
import queuelab.internal.Interrupts;

/**
 * The paper's recurrence for D_i(t, n): eqs. (3) and (4) start it, eq. (26) or (27) takes it on a stage, and eq. (25)
 * ends it. Times are rounded to a grid, with the atom at zero kept apart. The grid is lengthened until it holds the
 * whole distribution, and refined until halving it changes little.
 */
final class Recurrence {
    private static final double WANTED_ERROR = 5e-4;
    private static final double NEGLIGIBLE_TAIL = 1e-6;
    private static final int FIRST_POINTS = 256;
    private static final int MAX_POINTS = 1 << 15;
    private static final double MAX_WORK = 4e10;

    private final List<Stop> stops;
    private final List<Kernel> kernels = new ArrayList<>();

    private Recurrence(List<Stop> stops, Transient.Factory model) {
        this.stops = stops;
        for (int stage = 0; stage < stops.size() - 1; stage++) {
            kernels.add(Kernel.of(stops.get(stage), model.between(stops.get(stage), stops.get(stage + 1))));
        }
        kernels.add(Kernel.last(stops.get(stops.size() - 1)));
    }

    static PathDelay delay(List<Stop> stops, Transient.Factory model, String title) {
        return new Recurrence(stops, model).refine(title);
    }

    private PathDelay refine(String title) {
        double horizon = kernels.stream().mapToDouble(Kernel::horizon).max().orElseThrow();
        GridDelay coarse = onGrid(horizon, FIRST_POINTS, true);
        while (coarse.missing() > NEGLIGIBLE_TAIL) {
            horizon *= 1.5;
            coarse = onGrid(horizon, FIRST_POINTS, true);
        }
        for (int points = 2 * FIRST_POINTS; ; points *= 2) {
            GridDelay fine = onGrid(horizon, points, false);
            double error = fine.distance(coarse);
            if (error <= WANTED_ERROR || points == MAX_POINTS || work(2 * points) > MAX_WORK) {
                return new PathDelay(title, fine, error + fine.missing() + stops.size() * Transient.NEGLIGIBLE);
            }
            coarse = onGrid(horizon, points, true);
        }
    }

    /** The first stage convolves with a single point, and costs next to nothing. */
    private double work(double points) {
        return kernels.stream()
                .skip(1)
                .mapToDouble(kernel -> points * points / 2 * kernel.longest() * kernel.furthestExit())
                .sum();
    }

    private GridDelay onGrid(double horizon, int points, boolean coarseKernel) {
        double step = horizon / points;
        Stop first = stops.get(0);
        double[][] masses = new double[kernels.get(0).longest() + 1][points];
        double busy = 0;
        for (int n = 1; n < masses.length; n++) {
            busy += first.marginal(n);
        }
        for (int n = 1; n < masses.length; n++) {
            masses[n][0] = first.marginal(n) / busy; // eq. (4)
        }
        // Only a task that finds each queue empty can spend no time in it.
        double atom = masses[1][0];
        for (Kernel kernel : kernels) {
            atom *= kernel.instantToEmptyQueue();
            masses = advance(masses, kernel, step, coarseKernel);
        }
        return new GridDelay(step, atom, masses[1]);
    }

    private static double[][] advance(double[][] masses, Kernel kernel, double step, boolean coarseKernel) {
        int points = masses[0].length;
        double[][] after = new double[kernel.furthestExit() + 1][points];
        Kernel.OnGrid grid = kernel.onGrid(step, points, coarseKernel);
        for (int r = 1; r < masses.length; r++) {
            double[][] stays = grid.masses(r);
            for (int n = 1; n < after.length; n++) {
                Interrupts.check();
                addConvolution(after[n], masses[r], stays[n]);
            }
        }
        return after;
    }

    private static void addConvolution(double[] sum, double[] a, double[] b) {
        for (int i = 0; i < a.length; i++) {
            if (a[i] > 1e-18) {
                for (int j = 0; j < sum.length - i; j++) {
                    sum[i + j] += a[i] * b[j];
                }
            }
        }
    }
}
