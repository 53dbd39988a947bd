package dev.gamescape.base;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Properties;

/** The version of this build. */
public final class Version {
    private Version() {}

    public static String current() {
        return of("version");
    }

    /** A version that the build has recorded under this name. */
    public static String of(String name) {
        try (InputStream in = Version.class.getResourceAsStream("/dev/gamescape/build.properties")) {
            Properties properties = new Properties();
            properties.load(in);
            return requireNonNull(properties.getProperty(name));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
