package queuelab.mesh;

import java.util.List;
import queuelab.internal.Require;

/**
 * One way from a node to another.
 *
 * @param probability the chance that a packet between the two nodes goes this way
 * @param petals the edges in the order in which they are crossed
 */
public record MeshRoute(double probability, List<Petal> petals) {
    /** Keeps a copy of the petals. */
    public MeshRoute {
        petals = List.copyOf(Require.present("petals", petals));
    }
}
