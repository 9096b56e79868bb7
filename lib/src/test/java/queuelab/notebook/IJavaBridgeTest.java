package queuelab.notebook;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static queuelab.notebook.RecordingKernel.content;

import com.google.gson.Gson;
import io.github.spencerpark.jupyter.kernel.display.DisplayData;
import io.github.spencerpark.jupyter.messages.publish.PublishUpdateDisplayData;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.knowm.xchart.XYChart;
import queuelab.Expect;
import queuelab.display.Plot;
import queuelab.display.Tabulation;
import queuelab.ring.Ring;
import queuelab.simulation.Experiment;

class IJavaBridgeTest {
    private final RecordingKernel kernel = new RecordingKernel();

    @AfterEach
    void stopKernel() {
        kernel.close();
    }

    @Test
    void tablesAndModelsRenderAsHtml() {
        Expect.contains(content(render(Tabulation.over("n", 7).table("t")), "text/html"), "<td>7</td>");
        Expect.contains(content(render(Ring.uniform(5)), "text/html"), "Ring of 5 cells", "2.5");
        Expect.contains(content(render(Ring.uniform(5).cycles()), "text/html"), "99th percentile");
    }

    @Test
    void chartsRenderAsPngAtTheirSizeInPoints() {
        XYChart chart = new XYChart(321, 200);
        chart.addSeries("a", new double[] {1, 2});
        Expect.contains(content(render(chart), "image/png"), "iVBORw0KGgo");
        Expect.contains(new Gson().toJson(render(chart)), "\"width\":321");
    }

    @Test
    void nothingShowsAnObjectHash() {
        Ring ring = Ring.uniform(5);
        Experiment run = Experiment.seed(1).horizon(1000);
        Plot plot = Plot.of("t", "x", "y").line("a", new int[] {1, 2}, k -> k);
        for (Object value : List.of(
                ring,
                run,
                ring.simulate(run),
                ring.simulate(run).cycles(),
                ring.waitingTime(),
                ring.states(1).findFirst().orElseThrow(),
                plot,
                plot.chart(),
                ring.returnProbabilities(500),
                new int[2][2])) {
            assertFalse(
                    content(render(value), "text/plain").contains("@"),
                    value.getClass().getName());
        }
        assertEquals("[1, 0.33333]", content(render(new double[] {1, 1.0 / 3}), "text/plain"));
    }

    @Test
    void aLongRunShowsOneBarAndClearsIt() {
        Experiment.seed(1).horizon(1e15).replications(2).run(replication -> {
            while (kernel.published.size() < 2) {
                LockSupport.parkNanos(10_000_000);
            }
            return 0;
        });
        Expect.contains(content(kernel.published.get(0), "text/html"), "<progress");
        assertInstanceOf(PublishUpdateDisplayData.class, kernel.published.get(1));
        assertEquals(
                1,
                kernel.published.stream()
                        .map(DisplayData::getDisplayId)
                        .distinct()
                        .count());
        assertEquals("", kernel.lastShown("text/plain"));
    }

    private DisplayData render(Object value) {
        return kernel.getRenderer().render(value);
    }
}
