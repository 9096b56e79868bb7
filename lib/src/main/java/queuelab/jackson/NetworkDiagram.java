package queuelab.jackson;

import queuelab.display.Diagram;
import queuelab.display.Ink;
import queuelab.internal.Numbers;
import queuelab.internal.Require;

/** Nodes on a circle, with the flows between them inside it and the flows from and to the outside around it. */
final class NetworkDiagram {
    private static final int MAX_NODES = 12;
    private static final double NODE_RADIUS = 46;
    private static final double OUTSIDE = 46;
    private static final double LANE = 7;
    private static final int NAME_LENGTH = 12;

    private record Point(double x, double y) {
        Point towards(double angle, double distance) {
            return new Point(x + distance * Math.cos(angle), y + distance * Math.sin(angle));
        }
    }

    private final OpenNetwork network;
    private final double radius;
    private final Point centre;
    private final Diagram diagram;

    private NetworkDiagram(OpenNetwork network) {
        this.network = network;
        radius = network.size() == 1 ? 0 : Math.max(120, 33.0 * network.size());
        double reach = radius + NODE_RADIUS + OUTSIDE + 28;
        centre = new Point(Math.max(300, reach + 20), reach + 30);
        diagram = Diagram.of(
                "Flows, and the utilisation ρ of each node", (int) (2 * centre.x()), (int) (centre.y() + reach + 24));
        diagram.label(
                centre.x(),
                centre.y() + reach + 8,
                "green: arrivals;  black: departures;  orange: the bottleneck, or overloaded");
    }

    static Diagram of(OpenNetwork network) {
        Require.between("the number of nodes in a diagram", network.size(), 1, MAX_NODES);
        NetworkDiagram drawing = new NetworkDiagram(network);
        for (int from = 0; from < network.size(); from++) {
            drawing.drawNode(from);
            for (int to = 0; to < network.size(); to++) {
                if (from != to && drawing.flow(from, to) > 0) {
                    drawing.drawLink(from, to);
                }
            }
        }
        return drawing.diagram;
    }

    private void drawNode(int node) {
        Point at = place(node);
        boolean tight = node == network.bottleneck() || network.utilization(node) >= 1;
        String name = network.name(node);
        String servers = network.servers(node) > 1 ? network.servers(node) + " servers" : "";
        boolean loops = flow(node, node) > 0;
        double top = at.y() - 8 * (1 + (servers.isEmpty() ? 0 : 1) + (loops ? 1 : 0));
        diagram.circle(at.x(), at.y(), NODE_RADIUS, tight ? Ink.VERMILION : Ink.BLUE)
                .label(at.x(), top, name.length() > NAME_LENGTH ? name.substring(0, NAME_LENGTH - 1) + "…" : name)
                .label(at.x(), top + 16, "ρ = " + Numbers.significant(network.utilization(node), 3))
                .label(at.x(), top + 32, servers)
                .label(
                        at.x(),
                        top + (servers.isEmpty() ? 32 : 48),
                        loops ? "↻ " + Numbers.significant(flow(node, node), 3) : "");
        drawOutside(at, angle(node) - 0.35, network.arrivalRate(node), true);
        drawOutside(at, angle(node) + 0.35, network.throughput(node) * network.exitProbability(node), false);
    }

    private void drawOutside(Point node, double angle, double rate, boolean inwards) {
        if (rate > 0) {
            Point near = node.towards(angle, NODE_RADIUS + 2);
            Point far = node.towards(angle, NODE_RADIUS + OUTSIDE);
            arrow(inwards ? far : near, inwards ? near : far, inwards ? Ink.GREEN : Ink.BLACK);
            label(far.towards(angle, 18), rate);
        }
    }

    /** Each direction keeps to its own side, and its label is near its start, clear of the crossings in the middle. */
    private void drawLink(int from, int to) {
        Point a = place(from);
        Point b = place(to);
        double heading = Math.atan2(b.y() - a.y(), b.x() - a.x());
        double length = Math.hypot(b.x() - a.x(), b.y() - a.y()) - 2 * NODE_RADIUS - 4;
        Point start = a.towards(heading, NODE_RADIUS + 2).towards(heading - Math.PI / 2, LANE);
        arrow(start, start.towards(heading, length), Ink.GREY);
        Point tag = start.towards(heading, 0.35 * length).towards(heading - Math.PI / 2, 4);
        diagram.box(
                tag.x(),
                tag.y(),
                10 + 8 * Numbers.significant(flow(from, to), 3).length(),
                17,
                Ink.GREY);
        label(tag, flow(from, to));
    }

    private void arrow(Point from, Point to, Ink ink) {
        diagram.arrow(from.x(), from.y(), to.x(), to.y(), ink);
    }

    private void label(Point at, double rate) {
        diagram.label(at.x(), at.y(), Numbers.significant(rate, 3));
    }

    private double flow(int from, int to) {
        return network.throughput(from) * network.routingProbability(from, to);
    }

    private double angle(int node) {
        return Math.PI + 2 * Math.PI * node / network.size();
    }

    private Point place(int node) {
        return centre.towards(angle(node), radius);
    }
}
