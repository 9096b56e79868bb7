package queuelab;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final List<List<String>> ROWS = List.of(
            List.of("internal"),
            List.of("probability"),
            List.of("simulation"),
            List.of("input", "display"),
            List.of("mg1", "jackson"),
            List.of("mesh", "hypercube", "ring", "banyan"),
            List.of("notebook"));

    private static final JavaClasses MAIN = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("queuelab");

    @Test
    void aPackageUsesOnlyTheRowsAboveIt() {
        for (int row = 0; row < ROWS.size(); row++) {
            for (String name : ROWS.get(row)) {
                String[] forbidden = ROWS.subList(row, ROWS.size()).stream()
                        .flatMap(List::stream)
                        .filter(other -> !other.equals(name))
                        .map(ArchitectureTest::pattern)
                        .toArray(String[]::new);
                noClasses()
                        .that()
                        .resideInAPackage(pattern(name))
                        .should()
                        .dependOnClassesThat()
                        .resideInAnyPackage(forbidden)
                        .allowEmptyShould(true)
                        .check(MAIN);
            }
        }
    }

    @Test
    void everyPackageHasARow() {
        classes()
                .should()
                .resideInAnyPackage(ROWS.stream()
                        .flatMap(List::stream)
                        .map(ArchitectureTest::pattern)
                        .toArray(String[]::new))
                .check(MAIN);
    }

    @Test
    void nothingNeedsAKernelOrAWindow() {
        noClasses()
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("io.github.spencerpark..", "org.dflib..", "javax.swing..")
                .check(MAIN);
    }

    private static String pattern(String name) {
        return "queuelab." + name + "..";
    }
}
