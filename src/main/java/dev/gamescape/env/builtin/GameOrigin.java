package dev.gamescape.env.builtin;

import java.io.File;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * What it takes to open a game again, from another working directory or on another machine.
 *
 * @param name its specification
 * @param source the absolute path of its Python file, unless that is installed
 * @param padded whether two players' spaces are padded to one size, as they were before format 4
 */
public record GameOrigin(String name, @Nullable String source, boolean padded) implements Serializable {
    /** The specification with the source's path if that file is here, and else as it was given. */
    public String nearest() {
        return source != null && new File(source).isFile() ? GameSpecs.withSource(name, source) : name;
    }
}
