package dev.gamescape.run.policy;

import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Text;
import dev.gamescape.run.store.ExternalPolicies;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;

/** Finds the policies that a run's settings name, and tells when one is missing or has changed. */
public final class PolicyLocator {
    private final Path run;
    private final PolicyLoader loader;
    private final Map<String, ExternalPolicies.Source> known;
    private final List<String> remarks = new ArrayList<>();

    public PolicyLocator(Path run, PolicyLoader loader) {
        this.run = run.toAbsolutePath().normalize();
        this.loader = loader;
        known = new TreeMap<>(ExternalPolicies.read(run).sources());
    }

    /** A policy that the user has just named as {@code given}, and that the settings have as {@code name}. */
    public LoadedPolicy named(String name, String given) {
        LoadedPolicy policy = loader.load(given);
        note(name, given, policy.fingerprint());
        return policy;
    }

    /** Notes where a policy or other code was found, and remarks on a change. */
    public void note(String name, String given, Fingerprint fingerprint) {
        change(name, fingerprint)
                .ifPresent(
                        change -> remarks.add(change + "; what was measured against the old version stays as it is."));
        String relative = PolicyPaths.changed(given, path -> {
            Path absolute = path.toAbsolutePath().normalize();
            return Objects.equals(absolute.getRoot(), run.getRoot()) ? run.relativize(absolute) : absolute;
        });
        known.put(name, new ExternalPolicies.Source(relative, fingerprint.files()));
    }

    /**
     * A policy that only the run's folder names. It is looked for beside the run, and then where the name says.
     *
     * @param flag with which the user can name it again
     * @param mayChange whether a new version is taken without that
     */
    public LoadedPolicy stored(String name, String flag, boolean mayChange) {
        String place = place(name, flag);
        change(name, loader.load(place).fingerprint())
                .filter(change -> !mayChange)
                .ifPresent(change -> {
                    throw new BadInputException(change + "; to go on with the new version, name it again with " + flag);
                });
        return named(name, place);
    }

    /** Where a policy or other code that only the run's folder names is now. Nothing is loaded. */
    public String place(String name, String flag) {
        ExternalPolicies.Source source = known.get(name);
        String beside = source == null
                ? name
                : PolicyPaths.changed(source.name(), path -> run.resolve(path).normalize());
        String place = isPresent(beside) || !isPresent(name) ? beside : name;
        if (!isPresent(place)) {
            throw new BadInputException(Text.printable("the run needs " + name + ", and "
                    + PolicyPaths.of(place).orElseThrow() + " is missing; say where it is now with " + flag));
        }
        return place;
    }

    private static boolean isPresent(String name) {
        return PolicyPaths.of(name).map(Files::exists).orElse(true);
    }

    private Optional<String> change(String name, Fingerprint fingerprint) {
        return Optional.ofNullable(known.get(name))
                .flatMap(source -> fingerprint.changedSince(new Fingerprint(source.files())))
                .map(file -> Text.printable(file + ", of " + name + ", has changed since the run last used it"));
    }

    /** What the user should know, a line each. */
    public List<String> remarks() {
        return List.copyOf(remarks);
    }

    /** What to store with the run. */
    public ExternalPolicies found() {
        return new ExternalPolicies(known);
    }
}
