package dev.gamescape.tools.styles;

import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Disk;
import dev.gamescape.base.Json;
import dev.gamescape.oracle.styles.StyleObjective;
import dev.gamescape.oracle.styles.StyleResult;
import dev.gamescape.oracle.styles.StyleSettings;
import dev.gamescape.oracle.styles.Wish;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a run's styles came to: its {@code styles.json}.
 *
 * @param missed the number of styles that lie outside the margin by more than their 95% interval
 * @param open the number whose interval lies on both sides of it
 * @param features the names of the game's own behaviour features, if those were used
 * @param styles of each population; one that two players share is the first player's
 * @param cost how much less than the mixture itself the styles score against it, on average
 */
public record StyleReport(
        int count,
        double margin,
        StyleObjective objective,
        int rounds,
        int missed,
        int open,
        List<String> features,
        List<StyleResult> styles,
        List<WishResult> wishes,
        double cost) {
    static final String FILE = "styles.json";

    /**
     * How far one player's styles follow a wish.
     *
     * @param mixture the share of the mixture's episodes with a required action, or else its mean of the feature. An
     *     action's is its rate among the times that it was one of several. Null for an option that is set at reset
     * @param styles the same for each style
     */
    public record WishResult(
            Wish.Kind kind,
            String name,
            int player,
            @Nullable Double mixture,
            double[] styles) {
        static WishResult of(Wish wish, double[] styles) {
            return new WishResult(
                    wish.kind(),
                    wish.name(),
                    wish.population(),
                    wish.subject() == Wish.Subject.LISTED ? null : wish.usual(),
                    styles);
        }
    }

    /** The verdicts follow from the measures, whatever a file has. */
    public StyleReport {
        wishes = Objects.requireNonNullElse(wishes, List.of());
        cost = styles.stream()
                .mapToDouble(style -> style.reference() - style.value())
                .average()
                .orElse(0);
        styles = styles.stream().map(style -> style.judged(margin)).toList();
        missed = (int) styles.stream()
                .filter(style -> Boolean.FALSE.equals(style.withinMargin()))
                .count();
        open = (int)
                styles.stream().filter(style -> style.withinMargin() == null).count();
    }

    StyleReport(
            StyleSettings settings,
            int rounds,
            List<String> features,
            List<StyleResult> styles,
            List<WishResult> wishes) {
        this(settings.count(), settings.margin(), settings.objective(), rounds, 0, 0, features, styles, wishes, 0);
    }

    void write(Path folder) {
        Disk.write(folder.resolve(FILE), Json.indented(this) + "\n");
    }

    /** Empty if the file is lost or damaged; it can be measured again. */
    public static Optional<StyleReport> read(Path folder) {
        try {
            return Optional.of(Json.read(Disk.read(folder.resolve(FILE), 1 << 24), StyleReport.class))
                    .filter(report -> report.count > 0);
        } catch (BadInputException unreadable) {
            return Optional.empty();
        }
    }
}
