package dev.gamescape.run.settings;

import dev.gamescape.base.Spelling;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The methods, each with the settings that define it and those that it only prefers. */
public enum MethodName {
    DIVERSE_PSRO("", ""),
    PSRO("diversity.weight=0", ""),
    RECTIFIED_PSRO("diversity.weight=0", "meta.solver=nash"),
    PIPELINE_PSRO("diversity.weight=0", ""),
    SELF_PLAY("diversity.weight=0", "meta.solver=newest meta.averaging=0"),
    DOUBLE_ORACLE("diversity.weight=0 oracle.kind=exact exact.step=1 meta.solver=nash meta.averaging=0", ""),
    FICTITIOUS_PLAY("diversity.weight=0 meta.solver=uniform meta.averaging=0", ""),
    SMOOTH_FICTITIOUS_PLAY("diversity.weight=0 meta.solver=uniform meta.averaging=0", ""),
    DIVERSE_FICTITIOUS_PLAY("meta.solver=uniform meta.averaging=0", ""),
    ALPHA_PSRO("diversity.weight=0 meta.solver=alpharank", ""),
    DIVERSE_ALPHA_PSRO("meta.solver=alpharank", ""),
    MMD(
            "diversity.weight=0 oracle.kind=ppo oracle.selfPlay=1 "
                    + "meta.solver=newest meta.averaging=0 league.exploiterShare=0",
            "meta.episodes=64");

    /** The names that users write. */
    public static final List<String> ALL =
            Stream.of(values()).map(MethodName::toString).toList();

    private final String fixed;
    private final String preferred;

    MethodName(String fixed, String preferred) {
        this.fixed = fixed;
        this.preferred = preferred;
    }

    @Override
    public String toString() {
        return Spelling.of(this);
    }

    public boolean usesAlphaRank() {
        return this == ALPHA_PSRO || this == DIVERSE_ALPHA_PSRO;
    }

    /** Why the method needs two players, if it does. */
    Optional<String> whyForTwo() {
        return Optional.ofNullable(
                switch (this) {
                    case RECTIFIED_PSRO -> "it trains against the opponents that a policy beats or ties";
                    case PIPELINE_PSRO -> "each learner in its line would need a larger table of its own";
                    case DOUBLE_ORACLE -> "it needs the table's exact Nash equilibrium";
                    default -> null;
                });
    }

    /** Whether {@code oracle.selfPlay} applies. The other methods are defined by whom their learners meet. */
    public boolean allowsSelfPlay() {
        return this == DIVERSE_PSRO || this == PSRO || this == MMD;
    }

    /** Whether the method is defined by a value of this setting. */
    public boolean fixes(String key) {
        return fixed().stream().anyMatch(assignment -> assignment.key().equals(key));
    }

    boolean prefers(String key) {
        return preferred().stream().anyMatch(assignment -> assignment.key().equals(key));
    }

    /** The values that define the method. */
    public List<Assignment> fixed() {
        return assignments(fixed);
    }

    List<Assignment> preferred() {
        return assignments(preferred);
    }

    private static List<Assignment> assignments(String text) {
        return Stream.of(text.split(" "))
                .filter(word -> !word.isEmpty())
                .map(Assignment::parse)
                .toList();
    }
}
