"""The jar on its own: outside the checkout, with no kernel and no screen."""

import os
import shutil
import subprocess
import zipfile

from support import JAR, PATIENCE

PROGRAM = """
import queuelab.display.*;
import queuelab.notebook.*;
import queuelab.ring.Ring;
import queuelab.simulation.Experiment;
import tech.tablesaw.api.Table;

public class Main {
    public static void main(String[] args) {
        Notebook.start();
        Ring ring = Ring.uniform(25);
        Check.printed("q_25", ring.deliveryGap().probability(25), ".00937");
        Check.simulated("mean", ring.simulate(Experiment.seed(1)).deliveryGap().mean(), 12.5);

        Export.write(Tabulation.over("t", 1, 2, 3).column("odd", t -> t % 2 == 1 ? "yes" : "no").table("t"), "t.csv");
        Table table = Table.read().csv("t.csv");
        Check.that("Tablesaw", table.joinOn("t").with(table.copy()).allowDuplicateColumnNames(true).join()
            .sortDescendingOn("t")
            .summarize("t", tech.tablesaw.aggregate.AggregateFunctions.median).by("odd").rowCount() == 2);
        Check.close("EJML", org.ejml.simple.SimpleMatrix.diag(2, 4).invert().trace(), 0.75, 1e-15);

        Plot plot = Plot.of("q", "t", "q").line("q", Grid.integers(1, 50), ring.deliveryGap()::probability);
        Export.write(plot, "q.png");
        Export.write(plot.chart(), "q.svg");
    }
}
"""


def run_java(folder, program, *options):
    shutil.copy(JAR, folder)
    (folder / "Main.java").write_text(program, encoding="utf-8")
    done = subprocess.run(
        ["java", *options, "-cp", JAR.name, "Main.java"],
        cwd=folder,
        env={name: value for name, value in os.environ.items() if name != "DISPLAY"},
        capture_output=True,
        encoding="utf-8",
        errors="replace",
        timeout=PATIENCE,
        check=False,
    )
    assert (done.returncode, done.stderr) == (0, "")
    return done.stdout


def test_a_plain_program_computes_checks_and_exports(tmp_path):
    assert "printed .00937" in run_java(tmp_path, PROGRAM)
    assert (tmp_path / "q.png").read_bytes().startswith(b"\x89PNG")
    assert "<svg" in (tmp_path / "q.svg").read_text(encoding="utf-8")


def test_a_long_simulation_fits_in_a_small_heap(tmp_path):
    program = """
    public class Main {
        public static void main(String[] args) {
            var run = queuelab.simulation.Experiment.seed(1).horizon(2e7).replications(2);
            System.out.println(queuelab.ring.Ring.uniform(10).simulate(run).deliveryGap().observations());
        }
    }"""
    heap_bytes = 48 * 2**20
    assert int(run_java(tmp_path, program, f"-Xmx{heap_bytes}")) > heap_bytes


def test_unused_dependencies_are_left_out():
    unwanted = ("org/junit", "junit/", "org/apache/pdfbox", "org/apache/fontbox", "io/github/spencerpark", "org/dflib")
    with zipfile.ZipFile(JAR) as jar:
        assert not [name for name in jar.namelist() if name.startswith(unwanted)]


def test_sources_and_javadoc_are_shipped():
    with zipfile.ZipFile(JAR.with_name("queuelab-sources.jar")) as sources:
        assert "queuelab/ring/Ring.java" in sources.namelist()
    with zipfile.ZipFile(JAR.with_name("queuelab-javadoc.jar")) as javadoc:
        assert "queuelab/ring/Ring.html" in javadoc.namelist()
