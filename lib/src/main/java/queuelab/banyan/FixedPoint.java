package queuelab.banyan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import queuelab.banyan.SwitchRules.Source;
import queuelab.banyan.SwitchSolution.Setting;
import queuelab.internal.Interrupts;
import queuelab.internal.Numbers;

/**
 * Our construction of the equilibrium that Section 1 outlines.
 *
 * <p>An output's time is made of service S, blocking B and idling I. Its own switch sees a GE server fitted to S + B,
 * and the next switch sees a GE source fitted to I + S, which stands still while blocked. The backward pass updates B
 * and the forward pass updates I. At the fixed point both switches give the link the rate 1/E[I + S + B], so no task
 * is lost between them.
 */
final class FixedPoint {
    private final Network network;
    private final Wiring wiring;
    private final GeFlow[] effectiveServices;
    private final GeFlow[] inputFlows;
    private final double[] sharesOfQueue0;
    private final SwitchSolution[] solutions;
    private double switchTolerance = 1e-3;
    private double change;
    private int distinct;

    private FixedPoint(Network network) {
        this.network = network;
        wiring = network.wiring();
        int pins = 2 * wiring.switches();
        effectiveServices = new GeFlow[pins];
        Arrays.setAll(effectiveServices, pin -> GeFlow.of(network.service(pin / 2, pin % 2)));
        inputFlows = new GeFlow[pins];
        Arrays.setAll(inputFlows, pin -> pin < wiring.size() ? GeFlow.of(network.arrivalRate(pin), 1) : GeFlow.NONE);
        sharesOfQueue0 = new double[pins];
        solutions = new SwitchSolution[wiring.switches()];
    }

    static Equilibrium solve(Network network, double tolerance, int maxIterations) {
        network.requireRoomForLosslessTraffic();
        return new FixedPoint(network).iterate(tolerance, maxIterations);
    }

    private Equilibrium iterate(double tolerance, int maxIterations) {
        List<Double> changes = new ArrayList<>();
        forward();
        while (changes.size() < maxIterations) {
            change = 0;
            backward();
            forward();
            changes.add(change);
            if (change <= tolerance && switchTolerance <= tolerance) {
                requireStable();
                List<SwitchEquilibrium> switches = IntStream.range(0, wiring.switches())
                        .mapToObj(this::result)
                        .toList();
                return new Equilibrium(network, switches, changes, distinct);
            }
            // Early iterations need not solve their switches to the last digit.
            switchTolerance = Math.max(1e-13, Math.min(switchTolerance, 0.01 * Math.max(change, tolerance)));
        }
        throw new IllegalStateException("The equilibrium did not converge in " + maxIterations
                + " iterations: the last change was " + Numbers.significant(change, 2) + ", and the tolerance is "
                + Numbers.exact(tolerance) + ". Allow more with equilibrium(tolerance, maxIterations), or simulate");
    }

    private void backward() {
        for (int stage = wiring.stages() - 2; stage >= 0; stage--) {
            for (int pin = stage * wiring.size(); pin < (stage + 1) * wiring.size(); pin++) {
                GeFlow updated = effectiveService(pin / 2, pin % 2);
                change = Math.max(change, Math.abs(updated.rate() / effectiveServices[pin].rate() - 1));
                effectiveServices[pin] = updated;
            }
            if (stage > 0) {
                solveStage(stage);
            }
        }
    }

    private void forward() {
        distinct = 0;
        Traffic traffic = new Traffic(network);
        for (int stage = 0; stage < wiring.stages(); stage++) {
            int firstPin = stage * wiring.size();
            for (int pin = firstPin; pin < firstPin + wiring.size(); pin++) {
                sharesOfQueue0[pin] = traffic.shareOfOutput0(pin);
            }
            distinct += solveStage(stage);
            if (stage < wiring.stages() - 1) {
                for (int pin = firstPin; pin < firstPin + wiring.size(); pin++) {
                    inputFlows[wiring.pinAfter(pin / 2, pin % 2)] = outputFlow(pin / 2, pin % 2);
                }
                traffic.advance(pin -> solutions[pin / 2].throughput(pin % 2));
            }
        }
    }

    /** Returns the number of switches that had to be solved. */
    private int solveStage(int stage) {
        Map<List<Long>, SwitchSolution> solved = new HashMap<>();
        for (int level = 0; level < wiring.levels(); level++) {
            Interrupts.check();
            int node = wiring.node(level, stage);
            Setting setting = new Setting(
                    network.capacity(node),
                    stage == 0,
                    List.of(source(2 * node), source(2 * node + 1)),
                    List.of(effectiveServices[2 * node], effectiveServices[2 * node + 1]));
            SwitchSolution earlier = solutions[node];
            solutions[node] = solved.computeIfAbsent(setting.key(), key -> {
                SwitchSolution solution = new SwitchSolution(setting, earlier, switchTolerance, wiring.name(node));
                change = Math.max(change, earlier == null ? 1 : solution.lengths().distance(earlier.lengths()));
                return solution;
            });
        }
        return solved.size();
    }

    private Source source(int pin) {
        return new Source(inputFlows[pin], sharesOfQueue0[pin]);
    }

    /** Fits S + B, taking the two as independent. */
    private GeFlow effectiveService(int node, int output) {
        int pin = wiring.pinAfter(node, output);
        GeFlow service = GeFlow.of(network.service(node, output));
        double blocked = solutions[pin / 2].meanBlockedTime(pin % 2);
        double variance = solutions[pin / 2].meanSquareBlockedTime(pin % 2) - blocked * blocked;
        return GeFlow.fit(service.meanGap() + blocked, service.gapVariance() + variance);
    }

    /** Fits I + S. An idle spell lasts until the next batch of the split and superposed inputs. */
    private GeFlow outputFlow(int node, int output) {
        SwitchSolution solution = solutions[node];
        if (solution.throughput(output) == 0) {
            return GeFlow.NONE;
        }
        GeFlow service = GeFlow.of(network.service(node, output));
        double idle = Math.max(0, 1 - solution.busy(output)) / solution.throughput(output);
        double spell = Math.max(idle, 1 / solution.setting().arrivals(output).mu());
        return GeFlow.fit(service.meanGap() + idle, service.gapVariance() + idle * (2 * spell - idle));
    }

    private void requireStable() {
        int worst = -1;
        for (int pin = 0; pin < wiring.size(); pin++) {
            if (!solutions[pin / 2].isTabulated(pin % 2) && (worst < 0 || load(pin) > load(worst))) {
                worst = pin;
            }
        }
        if (worst >= 0) {
            throw new IllegalArgumentException("The network is "
                    + (load(worst) >= 1 ? "unstable" : "too close to unstable to analyse") + ": with blocking, "
                    + wiring.name(worst / 2, worst % 2) + " serves "
                    + Numbers.readable(effectiveServices[worst].rate()) + " tasks per unit time and is offered "
                    + Numbers.readable(network.offeredRate(worst / 2, worst % 2))
                    + ", into an unbounded buffer. Enlarge the later buffers, lower the load or bound the first stage");
        }
    }

    private double load(int pin) {
        return solutions[pin / 2].load(pin % 2);
    }

    private SwitchEquilibrium result(int node) {
        SwitchSolution solution = solutions[node];
        List<SwitchEquilibrium.Output> outputs = new ArrayList<>();
        for (int output = 0; output < 2; output++) {
            double blocking = 0;
            if (!wiring.isLast(node)) {
                int pin = wiring.pinAfter(node, output);
                blocking = solutions[pin / 2].blockingProbability(pin % 2);
            }
            outputs.add(new SwitchEquilibrium.Output(
                    effectiveServices[2 * node + output], solution.throughput(output), blocking));
        }
        return new SwitchEquilibrium(
                wiring.name(node),
                network.capacity(node),
                solution.lengths(),
                List.of(source(2 * node), source(2 * node + 1)),
                outputs);
    }
}
