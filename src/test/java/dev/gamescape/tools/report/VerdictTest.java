package dev.gamescape.tools.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.gamescape.rl.rollout.PayoffEstimate;
import dev.gamescape.run.store.Column;
import dev.gamescape.run.store.Metrics;
import dev.gamescape.run.store.StoredEvaluation;
import dev.gamescape.solver.Profile;
import dev.gamescape.testing.Cli;
import dev.gamescape.tools.report.Finding.Tone;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class VerdictTest {
    @TempDir
    Path folder;

    /** By topic, the headline and the detail for a table that double oracle has solved. */
    private Map<String, String> verdict(String table) throws IOException {
        Path file = Files.writeString(folder.resolve("game.csv"), table);
        Cli.ok("train", "--game", file, "--method=double-oracle", "--iterations=8", "--out", folder.resolve("run"));
        Map<String, String> found = new HashMap<>();
        for (JsonNode finding :
                Cli.ok("report", folder.resolve("run"), "--json").json().at("/verdicts/0/findings")) {
            found.put(
                    finding.get("topic").asText(),
                    finding.get("headline").asText() + ". "
                            + finding.get("detail").asText());
        }
        return found;
    }

    private static List<Metrics> rows(Column column, double... values) {
        return Arrays.stream(values)
                .mapToObj(value -> Metrics.EMPTY.with(column, value))
                .toList();
    }

    private static Convergence course(Column column, double... values) {
        return new Convergence(rows(column, values), 1, true, 0, null, "evaluate");
    }

    @Test
    void rockPaperScissorsHasItsCycleAndNothingDominates() throws IOException {
        Map<String, String> verdict = verdict(",rock,paper,scissors\nrock,0,-1,2\npaper,1,0,-1\nscissors,-2,1,0\n");

        assertThat(verdict.get("exploitability")).startsWith("At an equilibrium");
        assertThat(verdict.get("advantage")).startsWith("The seats are equal");
        assertThat(verdict.get("dominance")).startsWith("No policy dominates");
        assertThat(verdict.get("cycle").replaceAll("always-|-[0-9]|, which| beats", ""))
                .containsPattern("rock scissors paper|scissors paper rock|paper rock scissors")
                .endsWith("by 1.");
    }

    @Test
    void aDominantStrategyIsNamed() throws IOException {
        Map<String, String> verdict = verdict(",knife,bow,tank\nknife,0,-1,-1\nbow,1,0,-1\ntank,1,1,0\n");

        assertThat(verdict.get("dominance")).startsWith("One strategy dominates: tank.");
        assertThat(verdict.get("options")).startsWith("tank is always taken").contains("knife 0% and bow 0%");
        assertThat(verdict.get("cycle")).startsWith("No cycle found");
    }

    @Test
    void theSeatThatTheValueFavoursIsAhead() throws IOException {
        // Matching pennies, less 1 in every cell.
        assertThat(verdict(",left,right\nup,0,-2\ndown,-2,0\n").get("advantage"))
                .startsWith("The second player is well ahead")
                .contains("the first player gets -1 an episode");
    }

    @Test
    void withoutAnExactMeasureOfTheLastIterationNothingLooksConverged() {
        Random random = new Random(0);
        for (int trial = 0; trial < 500; trial++) {
            double scale = trial % 2 == 0 ? 0 : Math.pow(10, random.nextInt(6) - 4);
            List<Metrics> rows = new ArrayList<>(rows(Column.NASH_CONV, 1, 0.001, 0));
            random.doubles(1 + random.nextInt(20))
                    .forEach(value -> rows.add(Metrics.EMPTY
                            .with(Column.RESPONSE_GAIN, scale * value)
                            .with(
                                    random.nextBoolean() ? Column.EXPLOITER_GAIN : Column.ENTROPY,
                                    scale * (value - 0.2))));
            Convergence convergence = new Convergence(rows, random.nextInt(3), false, 0, null, "evaluate");

            assertThat(convergence.isNearEquilibrium()).isFalse();
            assertThat(Stream.of(convergence.exploitability(), convergence.progress()))
                    .noneMatch(finding -> finding.tone() == Tone.GOOD);
        }
    }

    @Test
    void aBoundIsCalledOneAndTheLargerOfTheTwoCounts() {
        assertThat(course(Column.EXPLOITER_GAIN, 1.9, 1.5, 0.2, -0.1)
                        .exploitability()
                        .line())
                .startsWith("Easy to exploit")
                .contains("won up to 1.5");
        assertThat(new Convergence(rows(Column.EXPLOITER_GAIN, 0.01), 1, true, 0.3, null, "")
                        .exploitability()
                        .line())
                .startsWith("Can be exploited")
                .contains("estimated to gain 0.3");
    }

    @Test
    void theMeasurementOfTheFinalMixtureCountsAndAFailedOneProvesNothing() {
        List<Finding> found = Stream.of(0.7, 0.0)
                .map(bound -> new StoredEvaluation(bound + 0.1, bound, 0.05, 0, 1000, 1))
                .map(measured -> new Convergence(rows(Column.EXPLOITER_GAIN, 1.9), 1, true, 0, measured, ""))
                .map(Convergence::exploitability)
                .toList();

        assertThat(found.get(0).line()).startsWith("Easy to exploit").contains("NashConv is at least 0.7");
        assertThat(new Convergence(rows(Column.ENTROPY, 1), 1, true, 0, new StoredEvaluation(2, 1.9, 0.05, 0, 1, 1), "")
                        .qualified(new Finding(Finding.Topic.OPTIONS, Tone.WARNING, "ninja is always taken", ""))
                        .line())
                .contains("good play may look quite different");
        assertThat(found.get(1).tone()).isEqualTo(Tone.UNKNOWN);
    }

    @Test
    void eloAnswersOnlyWhereTheRunsOwnMeasuresCannot() {
        Finding unknown = course(Column.ENTROPY, 1, 1).progress();
        Finding worse = course(Column.NASH_CONV, 2, 0.01, 0.01, 0.03).progress();
        List<Integer> iterations = List.of(0, 1, 2, 3, 4);
        EloCurve rising = new EloCurve(iterations, new double[] {0, 200, 400, 600, 800}, 40);
        EloCurve flat = new EloCurve(iterations, new double[] {0, 700, 780, 760, 800}, 40);

        assertThat(Stream.of(rising.addedTo(unknown), flat.addedTo(unknown), rising.addedTo(worse)))
                .map(Finding::headline)
                .containsExactly("Still getting stronger", "No clear gain in the second half", "Getting worse");
    }

    @Test
    void aSmallGainOfExploitersIsNoWarning() {
        Finding finding =
                new Convergence(rows(Column.EXPLOITER_GAIN, 0.07, -0.08), 1, true, 0, null, "").exploitability();

        assertThat(finding.tone()).isEqualTo(Tone.UNKNOWN);
        assertThat(finding.line()).contains("won up to 0.07");
    }

    @Test
    void aFlatCurveIsGoodOnlyNearZero() {
        assertThat(course(Column.NASH_CONV, 2, 0.4, 0.4, 0.4).progress().tone()).isEqualTo(Tone.WARNING);
        assertThat(course(Column.NASH_CONV, 2, 0.01, 0.01, 0.01).progress().tone())
                .isEqualTo(Tone.GOOD);
        assertThat(course(Column.NASH_CONV, 2, 1, 0.5, 0.25).progress().headline())
                .isEqualTo("Still improving");
        assertThat(course(Column.NASH_CONV, 2, 0.01, 0.01, 0.03).progress().headline())
                .isEqualTo("Getting worse");
    }

    @Test
    void widelySpreadPayoffsDoNotMakeUntrainedPlayLookGood() {
        assertThat(new Convergence(rows(Column.NASH_CONV, 1, 0.9, 0.9), 1000, true, 0, null, "")
                        .exploitability()
                        .tone())
                .isEqualTo(Tone.WARNING);
    }

    @Test
    void twoWinsOfTwoAreNoClearWinButManyAre() {
        for (int episodes : new int[] {2, 200}) {
            PayoffEstimate even = new PayoffEstimate(episodes, 0, new double[2], new double[] {1, 1}, null);
            PayoffEstimate won = new PayoffEstimate(episodes, 0, new double[] {1, -1}, new double[2], null);
            double[] first = {1, 0};
            Matchups matchups = new Matchups(
                    new PayoffEstimate[][] {{even, won.mirrored()}, {won, even}}, Profile.of(first, first), true);

            assertThat(matchups.margin(new Seated(0, 1), new Seated(0, 0)).isClearlyPositive())
                    .isEqualTo(episodes > 2);
            assertThat(matchups.clearGain()).isBetween(episodes > 2 ? 1.0 : 0, episodes > 2 ? 2.0 : 0);
        }
    }
}
