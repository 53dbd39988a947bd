package dev.gamescape;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.type;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import ai.djl.ndarray.NDArray;
import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMethodCall;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.gamescape.game.Policy;
import dev.gamescape.nn.device.Tensors;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("slow")
class ArchitectureTest {
    private static final JavaClasses SOURCE = new ClassFileImporter()
            .withImportOption(location -> !location.contains("/test-classes/"))
            .importPackages("dev.gamescape");

    /** The packages in the order of the table in docs/architecture.md, so that the page cannot go stale. */
    private static List<String> documentedPackages() throws IOException {
        return Pattern.compile("(?m)^\\| `([a-z.]+)` \\|")
                .matcher(Files.readString(Path.of("docs/architecture.md")))
                .results()
                .map(row -> "dev.gamescape." + row.group(1))
                .toList();
    }

    @Test
    void eachPackageDependsOnlyOnThoseAboveIt() throws IOException {
        List<String> order = documentedPackages();
        classes().should().resideInAnyPackage(order.toArray(String[]::new)).check(SOURCE);
        for (int i = 0; i < order.size() - 1; i++) {
            noClasses()
                    .that()
                    .resideInAPackage(order.get(i))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(order.subList(i + 1, order.size()).toArray(String[]::new))
                    .check(SOURCE);
        }
    }

    @Test
    void nothingExactReachesTheOracleTheTableOrTheMixture() {
        noClasses()
                .that()
                .resideInAnyPackage("..nn..", "..rl..", "..psro..", "..solver", "..oracle.neural", "..oracle.styles")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("..exact", "..oracle.vector")
                .check(SOURCE);
    }

    @Test
    void theMixtureIsFittedWithoutTheGamesTree() {
        noClasses()
                .that()
                .resideInAPackage("..psro.mixture")
                .should()
                .dependOnClassesThat(resideInAnyPackage("..env..", "..game").and(not(type(Policy.class))))
                .check(SOURCE);
    }

    @Test
    void onlyTensorsReadsBackFromTheDeviceOrUploadsAScalar() {
        noClasses()
                .that()
                .doNotBelongToAnyOf(Tensors.class)
                .should()
                .callMethodWhere(DescribedPredicate.describe("waits for the device", ArchitectureTest::waits))
                .check(SOURCE);
    }

    private static boolean waits(JavaMethodCall call) {
        return call.getTargetOwner().isAssignableTo(NDArray.class)
                && (call.getName().matches("to[A-Z].*|get(Float|Double|Int|Long|Boolean)|clip")
                        || call.getTarget().getRawParameterTypes().stream()
                                .anyMatch(type -> type.isEquivalentTo(Number.class)));
    }

    @Test
    void everyPackageButThePublicOnesIsMarkedInternal() throws IOException {
        for (String name : documentedPackages()) {
            String info = Files.readString(Path.of("src/main/java", name.replace('.', '/'), "package-info.java"));
            assertThat(info.contains("Internal."))
                    .as(name)
                    .isEqualTo(!List.of("dev.gamescape.game", "dev.gamescape.method", "dev.gamescape.api")
                            .contains(name));
        }
    }

    @Test
    void onlyItsOwnPackageLoadsSpark() {
        noClasses()
                .that()
                .resideOutsideOfPackage("dev.gamescape.run.cluster.spark")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("..spark..")
                .check(SOURCE);
    }
}
