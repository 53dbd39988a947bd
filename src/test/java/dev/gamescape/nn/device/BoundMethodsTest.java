package dev.gamescape.nn.device;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaCodeUnit;
import com.tngtech.archunit.core.domain.JavaCodeUnitAccess;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Follows every call from the product through DJL's byte code, down to the native methods. */
@Tag("slow")
class BoundMethodsTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(location -> !location.contains("/test-classes/"))
            .importPackages("dev.gamescape", "ai.djl");

    /** A line of the table, with a lambda or with a macro that has a fixed number of tensors. */
    private static final Pattern BINDING =
            Pattern.compile("(?:bind\\(\"(\\w+)\", \\[] ?(?:\\(([^)]*)\\))?|(UNARY|BINARY|IN_PLACE)\\(\"(\\w+)\")");

    @Test
    void theBindingsHaveExactlyTheNativeMethodsThatTheProductCanReach() throws IOException {
        assertThat(bound()).containsExactlyInAnyOrderElementsOf(reached());
    }

    /** As name/parameters. That their types fit is checked by the JVM, as it loads the bindings. */
    private static List<String> bound() throws IOException {
        return BINDING.matcher(Files.readString(Path.of("src/main/resources/dev/gamescape/nn/device/bindings.cpp")))
                .results()
                .map(line -> line.group(1) == null
                        ? line.group(4) + "/" + (line.group(3).equals("UNARY") ? 1 : 2)
                        : line.group(1) + "/"
                                + (line.group(2) == null ? 0 : line.group(2).split(",").length))
                .toList();
    }

    private static List<String> reached() {
        Deque<JavaCodeUnit> open = new ArrayDeque<>();
        CLASSES.stream()
                .filter(type -> type.getPackageName().startsWith("dev.gamescape"))
                .forEach(type -> open.addAll(type.getCodeUnits()));
        Set<JavaCodeUnit> seen = new HashSet<>(open);
        while (!open.isEmpty()) {
            JavaCodeUnit caller = open.pop();
            Stream.<JavaCodeUnitAccess<?>>concat(
                            caller.getCallsFromSelf().stream(), caller.getCodeUnitReferencesFromSelf().stream())
                    .flatMap(BoundMethodsTest::targets)
                    .filter(seen::add)
                    .forEach(open::add);
        }
        return seen.stream()
                .filter(method -> method.getModifiers().contains(JavaModifier.NATIVE))
                .filter(method -> method.getOwner().getName().matches(".*(PyTorchLibrary|dev\\.gamescape.*)"))
                .map(method -> method.getName() + "/" + method.getParameters().size())
                .sorted()
                .toList();
    }

    /** The method that a call names, and all that override it in the PyTorch engine. */
    private static Stream<JavaCodeUnit> targets(JavaCodeUnitAccess<?> call) {
        JavaClass owner = call.getTargetOwner();
        if (!owner.getPackageName().startsWith("ai.djl")) {
            return Stream.empty();
        }
        Stream<JavaCodeUnit> overrides = owner.getAllSubclasses().stream()
                .filter(type -> type.getPackageName().startsWith("ai.djl.pytorch"))
                .flatMap(type -> type.getAllMethods().stream())
                .filter(method -> method.getName().equals(call.getName())
                        && method.getRawParameterTypes().equals(call.getTarget().getRawParameterTypes()))
                .map(JavaCodeUnit.class::cast);
        return Stream.concat(call.getTarget().resolveMember().stream(), overrides);
    }
}
