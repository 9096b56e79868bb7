package queuelab.mesh;

import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import queuelab.display.Diagram;
import queuelab.display.Ink;

/** Figures 1 and 4: processors as circles, joined by wires. A wire that wraps round a torus is a stub at each end. */
final class NodeDiagram {
    private static final int PITCH = 76;
    private static final double RADIUS = 20;

    private NodeDiagram() {}

    static Diagram routes(Mesh mesh, int from, int to) {
        Lattice lattice = mesh.scenario().lattice();
        String caption = "arrows: the way from " + lattice.name(from) + " to " + lattice.name(to);
        GridCanvas canvas = new GridCanvas(lattice, PITCH, "The " + lattice, caption);
        List<Petal> used = mesh.scenario().routes().between(from, to).stream()
                .flatMap(route -> route.petals().stream())
                .distinct()
                .toList();
        return draw(mesh, canvas, used, node -> node == from ? Ink.BLUE : node == to ? Ink.ORANGE : Ink.GREY);
    }

    static Diagram pathsThrough(Mesh mesh, int edge) {
        Scenario scenario = mesh.scenario();
        Lattice lattice = scenario.lattice();
        GridCanvas.requireDrawable(lattice);
        BitSet sources = new BitSet();
        BitSet destinations = new BitSet();
        for (int source = 0; source < lattice.nodes(); source++) {
            for (int destination = 0; destination < lattice.nodes(); destination++) {
                boolean isNews = !sources.get(source) || !destinations.get(destination);
                if (isNews && crosses(scenario, source, destination, edge)) {
                    sources.set(source);
                    destinations.set(destination);
                }
            }
        }
        String caption = "blue: " + sources.cardinality() + " sources;  orange: " + destinations.cardinality()
                + " destinations" + (sources.intersects(destinations) ? ";  green: both" : "");
        GridCanvas canvas = new GridCanvas(lattice, PITCH, "Paths through edge " + lattice.petal(edge), caption);
        return draw(mesh, canvas, List.of(lattice.petal(edge)), node -> ink(sources.get(node), destinations.get(node)));
    }

    private static boolean crosses(Scenario scenario, int source, int destination, int edge) {
        double[] sent = new double[scenario.lattice().nodes()];
        sent[source] = 1;
        return scenario.demand().between(source, destination) > 0
                && EdgeLoads.towards(scenario.lattice(), scenario.routing(), sent, destination)[edge] > 0;
    }

    private static Ink ink(boolean isSource, boolean isDestination) {
        if (isSource) {
            return isDestination ? Ink.GREEN : Ink.BLUE;
        }
        return isDestination ? Ink.ORANGE : Ink.GREY;
    }

    private static Diagram draw(Mesh mesh, GridCanvas canvas, List<Petal> arrows, IntFunction<Ink> ink) {
        Lattice lattice = mesh.scenario().lattice();
        for (Petal petal : mesh.petals()) {
            int edge = lattice.edge(petal);
            double half = PITCH / 2.0;
            canvas.diagram.line(
                    canvas.x(edge / 4), canvas.y(edge / 4), canvas.x(edge, half), canvas.y(edge, half), Ink.GREY);
        }
        for (Petal petal : arrows) {
            int edge = lattice.edge(petal);
            boolean wraps = petal.side().isForward() == (lattice.head(edge) < edge / 4);
            double tip = wraps ? PITCH / 2.0 : PITCH - RADIUS - 2;
            canvas.diagram.arrow(
                    canvas.x(edge / 4), canvas.y(edge / 4), canvas.x(edge, tip), canvas.y(edge, tip), Ink.VERMILION);
        }
        for (int node = 0; node < lattice.nodes(); node++) {
            canvas.diagram
                    .circle(canvas.x(node), canvas.y(node), RADIUS, ink.apply(node))
                    .label(canvas.x(node), canvas.y(node), lattice.row(node) + "," + lattice.column(node));
        }
        return canvas.diagram;
    }
}
