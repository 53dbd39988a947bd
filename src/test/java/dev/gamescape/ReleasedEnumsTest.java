package dev.gamescape;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gamescape.cli.Main;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import org.junit.jupiter.api.Test;

/** japicmp allows a new constant, but it would break a user's exhaustive switch. */
class ReleasedEnumsTest {
    private static final Path BASELINE = Path.of(".ci/released-api.jar");

    @Test
    void aReleasedEnumKeepsItsConstants() throws Exception {
        int enums = 0;
        // The baseline comes first. Its private classes may implement interfaces that it does not hold.
        URL internals = Main.class.getProtectionDomain().getCodeSource().getLocation();
        try (JarFile jar = new JarFile(BASELINE.toFile());
                URLClassLoader release =
                        new URLClassLoader(new URL[] {BASELINE.toUri().toURL(), internals}, null)) {
            List<String> names = jar.stream()
                    .map(JarEntry::getName)
                    .filter(name -> name.endsWith(".class"))
                    .map(name -> name.replace(".class", "").replace('/', '.'))
                    .toList();
            for (String name : names) {
                Object[] released = release.loadClass(name).getEnumConstants();
                if (released != null) {
                    assertThat(Arrays.toString(Class.forName(name).getEnumConstants()))
                            .isEqualTo(Arrays.toString(released));
                    enums++;
                }
            }
        }
        assertThat(enums).isPositive();
    }
}
