package queuelab.hypercube;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.image.BufferedImage;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import queuelab.Expect;
import queuelab.display.Diagram;
import queuelab.display.Ink;

class CircuitDiagramTest {
    private static final int WIDTH_WITHOUT_LEGEND = 450;

    @Test
    void onlyLaterHopsAreDrawnAsContinuing() {
        Diagram bothWays = CircuitDiagram.of(new int[] {0, 1}, new int[] {1, 0});
        assertTrue(shows(bothWays, Ink.VERMILION));
        assertFalse(shows(bothWays, Ink.BLUE));
        assertTrue(shows(CircuitDiagram.of(new int[] {0, 1, 3}), Ink.BLUE));
    }

    @Test
    void refusesWhatIsNoCircuit() {
        Expect.refusal(() -> CircuitDiagram.of(new int[] {0, 3}), "circuit A", "one new bit");
        Expect.refusal(() -> CircuitDiagram.of(new int[] {0, 1, 0}), "one new bit");
        Expect.refusal(() -> CircuitDiagram.of(new int[] {0, 8}), "0 to 7");
        Expect.refusal(() -> CircuitDiagram.of(new int[] {0, 1, 3}, new int[] {1, 3}), "circuit B", "001 to 011");
    }

    private static boolean shows(Diagram diagram, Ink ink) {
        var image = new BufferedImage(WIDTH_WITHOUT_LEGEND, diagram.height(), BufferedImage.TYPE_INT_RGB);
        diagram.paint(image.createGraphics());
        int[] pixels = image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth());
        return Arrays.stream(pixels).anyMatch(pixel -> pixel == ink.color().getRGB());
    }
}
