package dev.gamescape.run.policy;

import java.nio.file.Path;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** The file or folder in a policy's name. Nothing here runs any code. */
final class PolicyPaths {
    private PolicyPaths() {}

    /** Empty for a name that has none. */
    static Optional<Path> of(String name) {
        if (name.startsWith(PolicyNames.PYTHON)) {
            return Optional.of(PolicyNames.script(name).source())
                    .filter(source -> source.endsWith(".py"))
                    .map(Path::of);
        }
        return PolicyNames.isPath(name) ? Optional.of(PolicyNames.stored(name).path()) : Optional.empty();
    }

    /** The same name with another path. */
    static String changed(String name, UnaryOperator<Path> change) {
        return of(name).map(change)
                .map(path -> {
                    if (name.startsWith(PolicyNames.PYTHON)) {
                        PolicyNames.Script script = PolicyNames.script(name);
                        return PolicyNames.PYTHON + path + ":" + script.member() + script.parameters();
                    }
                    String member = PolicyNames.stored(name).member();
                    return path + (member == null ? "" : "#" + member);
                })
                .orElse(name);
    }
}
