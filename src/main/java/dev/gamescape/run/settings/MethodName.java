package dev.gamescape.run.settings;

import dev.gamescape.base.Spelling;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The methods, each with the settings that define it and those that it only prefers. */
public enum MethodName {
    DIVERSE_PSRO("smoothing.weight=0", ""),
    PSRO("smoothing.weight=0 diversity.weight=0", ""),
    RECTIFIED_PSRO("smoothing.weight=0 diversity.weight=0", "meta.solver=nash"),
    PIPELINE_PSRO("smoothing.weight=0 diversity.weight=0", ""),
    SELF_PLAY("smoothing.weight=0 diversity.weight=0", "meta.solver=newest meta.averaging=0"),
    DOUBLE_ORACLE(
            "smoothing.weight=0 diversity.weight=0 oracle.kind=exact exact.step=1 meta.solver=nash meta.averaging=0",
            ""),
    FICTITIOUS_PLAY("smoothing.weight=0 diversity.weight=0 meta.solver=uniform meta.averaging=0", ""),
    SMOOTH_FICTITIOUS_PLAY("diversity.weight=0 meta.solver=uniform meta.averaging=0", "smoothing.weight=0.1"),
    DIVERSE_FICTITIOUS_PLAY("smoothing.weight=0 meta.solver=uniform meta.averaging=0", "diversity.decay=0.5"),
    ALPHA_PSRO("smoothing.weight=0 diversity.weight=0 meta.solver=alpharank", ""),
    DIVERSE_ALPHA_PSRO("smoothing.weight=0 meta.solver=alpharank", ""),
    MMD(
            "smoothing.weight=0 diversity.weight=0 oracle.kind=ppo oracle.selfPlay=1 "
                    + "meta.solver=newest meta.averaging=0 league.exploiterShare=0",
            "oracle.schedule=run oracle.initialLogitScale=1 meta.episodes=64");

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
        return fixed().stream().anyMatch(assignment -> assignment.setting().isNamed(key));
    }

    boolean prefers(String key) {
        return preferred().stream().anyMatch(assignment -> assignment.setting().isNamed(key));
    }

    List<Assignment> fixed() {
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
