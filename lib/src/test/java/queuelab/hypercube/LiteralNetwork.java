package queuelab.hypercube;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * A slow second simulator that takes no short cuts and shares no code with the library: sessions arrive at nodes, pick
 * a destination, and are stored in real queues. Holding times and pauses are exponential, with means 1 and 0.5.
 */
final class LiteralNetwork {
    private record Event(double time, long ticket, Runnable action) {}

    private record Session(int source, List<Integer> order, double arrival) {}

    private static final class Link {
        final Deque<Session> queue = new ArrayDeque<>();
        final List<Runnable> waiting = new ArrayList<>();
        boolean busy;
        double headSince;
    }

    private final int dimension;
    private final double rate;
    private final double hopTime;
    private final boolean newPaths;
    private final boolean waits;
    private final Random random;
    private final Map<List<Integer>, Link> links = new HashMap<>();
    private final PriorityQueue<Event> events =
            new PriorityQueue<>(Comparator.comparingDouble(Event::time).thenComparingLong(Event::ticket));
    private long tickets;
    private double now;

    double arrivals;
    double freeOnArrival;
    double connected;
    double connectionDelays;
    double queueingDelays;

    LiteralNetwork(int dimension, double rate, double hopTime, boolean newPaths, boolean waits, long seed) {
        this.dimension = dimension;
        this.rate = rate;
        this.hopTime = hopTime;
        this.newPaths = newPaths;
        this.waits = waits;
        random = new Random(seed);
    }

    LiteralNetwork run(double warmUp, double horizon) {
        after(0, this::arrive);
        after(warmUp, () -> arrivals = freeOnArrival = connected = connectionDelays = queueingDelays = 0);
        while (now < horizon) {
            Event event = events.remove();
            now = event.time();
            event.action().run();
        }
        return this;
    }

    private void arrive() {
        int nodes = 1 << dimension;
        after(random.nextExponential() / (rate * nodes), this::arrive);
        int source = random.nextInt(nodes);
        int destination = (source + 1 + random.nextInt(nodes - 1)) % nodes;
        List<Integer> order = new ArrayList<>();
        IntStream.range(0, dimension)
                .filter(k -> ((source ^ destination) >> k & 1) == 1)
                .forEach(order::add);
        Collections.shuffle(order, random);
        Session session = new Session(source, order, now);
        List<Link> path = path(session);
        arrivals++;
        freeOnArrival += path.stream().noneMatch(link -> link.busy) ? 1 : 0;
        path.get(0).queue.add(session);
        if (path.get(0).queue.size() == 1) {
            serveHead(path.get(0));
        }
    }

    private void serveHead(Link first) {
        first.headSince = now;
        pause(first.queue.element());
    }

    private void pause(Session session) {
        if (newPaths) {
            Collections.shuffle(session.order().subList(1, session.order().size()), random);
        }
        after(0.5 * random.nextExponential(), () -> cross(session, path(session), 0));
    }

    private void cross(Session session, List<Link> path, int hop) {
        if (hop == path.size()) {
            connect(session, path);
        } else if (!path.get(hop).busy) {
            path.get(hop).busy = true;
            after(hopTime, () -> cross(session, path, hop + 1));
        } else {
            free(path.subList(0, hop));
            if (waits) {
                path.get(hop).waiting.add(() -> pause(session));
            } else {
                pause(session);
            }
        }
    }

    private void connect(Session session, List<Link> path) {
        Link first = path.get(0);
        connected++;
        connectionDelays += now - first.headSince;
        queueingDelays += first.headSince - session.arrival();
        after(random.nextExponential(), () -> {
            free(path);
            first.queue.remove();
            if (!first.queue.isEmpty()) {
                serveHead(first);
            }
        });
    }

    private static void free(List<Link> path) {
        for (Link link : path) {
            link.busy = false;
            link.waiting.forEach(Runnable::run);
            link.waiting.clear();
        }
    }

    private List<Link> path(Session session) {
        List<Link> path = new ArrayList<>();
        int node = session.source();
        for (int k : session.order()) {
            path.add(links.computeIfAbsent(List.of(node, k), key -> new Link()));
            node ^= 1 << k;
        }
        return path;
    }

    private void after(double delay, Runnable action) {
        events.add(new Event(now + delay, tickets++, action));
    }
}
