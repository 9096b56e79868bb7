package queuelab.mesh;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import queuelab.Expect;

class MeshEquationsTest {
    @Property(tries = 200, seed = "3")
    void theEquationsAgreeWithPathCounting(@ForAll long seed) {
        RandomMesh sample = RandomMesh.of(seed);
        MeshEquations solved = sample.mesh().trafficEquations();
        Map<Petal, Double> all = sample.countPaths(0, sample.rates().length - 1);
        Map<Petal, Double> toCorner = sample.countPaths(0, 0);
        for (Petal petal : sample.mesh().petals()) {
            assertEquals(all.getOrDefault(petal, 0.0), solved.arrivalRate(petal), 1e-14);
            if (sample.routing() == MeshRouting.TWO_PHASE) {
                Expect.refusal(() -> solved.arrivalRate(petal, 0, 0), "boundFor");
            } else {
                assertEquals(toCorner.getOrDefault(petal, 0.0), solved.arrivalRate(petal, 0, 0), 1e-14);
            }
        }
    }

    @Test
    void fiveMillionEquationsGiveTheorem4() {
        Mesh mesh = Mesh.square(32, 0.1);
        MeshEquations solved = mesh.trafficEquations();
        Expect.contains(solved.toString(), "unknowns: 5242880");
        for (Petal petal : mesh.petals()) {
            Expect.relative(MeshRatesTest.theorem4(32, 0.1, petal), solved.arrivalRate(petal), 1e-12);
        }
        Expect.refusal(() -> Mesh.square(33, 0.1).trafficEquations(), "1,024");
    }
}
