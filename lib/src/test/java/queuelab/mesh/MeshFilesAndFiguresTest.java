package queuelab.mesh;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import queuelab.Expect;
import queuelab.display.Export;
import queuelab.display.Figure;

class MeshFilesAndFiguresTest {
    private static String write(Path folder, String text) throws IOException {
        return Files.writeString(folder.resolve("rates.csv"), text).toString();
    }

    @Test
    void aTrafficMatrixComesFromAFile(@TempDir Path folder) throws IOException {
        String file = write(folder, "from,a,b\na,0,0.5\nb,0.2,0.1\n");
        Mesh mesh = Mesh.rectangle(1, 2, 0).withTrafficMatrix(file);
        Expect.relative(0.5, mesh.arrivalRate(0, 0), 1e-14);
        Expect.relative(0.2, mesh.arrivalRate(0, 1), 1e-14);
        Expect.relative(0.8, mesh.saturationRate(), 1e-14);
        Expect.refusal(() -> Mesh.square(2, 0).withTrafficMatrix(file), "rates.csv", "must be 4");
    }

    @Test
    void nodeRatesComeFromAFile(@TempDir Path folder) throws IOException {
        Mesh line = Mesh.rectangle(1, 3, 0);
        Mesh mesh = line.withNodeRates(write(folder, "Row;Column;Rate\n0;2;0,6\n"));
        Expect.relative(0.4, mesh.arrivalRate(0, 2), 1e-14);
        assertEquals(0, mesh.arrivalRate(0, 0));
        Expect.refusal(() -> line.withNodeRates(write(folder, "row,column,rate\n0,3,1\n")), "from 0 to 2");
        Expect.refusal(() -> line.withNodeRates(write(folder, "row,column,rate\n0,1.5,1\n")), "whole number");
        Expect.refusal(() -> line.withNodeRates(write(folder, "row,column,rate\n0,1,1\n0,1,2\n")), "already");
    }

    @Test
    void everyFigureIsDrawnForAnyMesh() {
        for (Mesh mesh : List.of(Mesh.square(3, 0.5), Mesh.torus(1, 4, 0.2).withRouting(MeshRouting.TWO_PHASE))) {
            MeshFigures figures = mesh.figures();
            for (Figure figure : List.of(
                    figures.routes(0, 0, 0, 2),
                    figures.flowers(),
                    figures.flowers("Rates", mesh::arrivalRate),
                    figures.feeders(0, 1),
                    figures.pathsThrough(mesh.bottleneck()),
                    figures.occupancies(),
                    figures.nodeBuffers(0.01),
                    figures.edgeBuffers(Side.RIGHT, 0.01))) {
                assertTrue(Export.png(figure).length > 5_000, figure::title);
            }
        }
        Expect.refusal(() -> Mesh.square(17, 0.01).figures().flowers(), "diagram", "16");
    }
}
