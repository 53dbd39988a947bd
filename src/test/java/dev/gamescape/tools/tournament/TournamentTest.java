package dev.gamescape.tools.tournament;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.gamescape.run.policy.JavaBots;
import dev.gamescape.solver.Elo;
import dev.gamescape.solver.Matrix;
import dev.gamescape.testing.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TournamentTest {
    private static final List<String> THROWS =
            Stream.of("Zero", "One", "Two").map(JavaBots::named).toList();

    @ParameterizedTest
    @ValueSource(strings = {"--seed=1", "--episodes=10"})
    void rockPaperAndScissorsFormACycleWithEqualRatings(String flag) {
        JsonNode result = Cli.ok("tournament", "--game=rrps(throws=2)", THROWS, flag, "--json")
                .json();
        assertThat(result.get("payoffs").toString()).isEqualTo("[[0.0,-2.0,2.0],[2.0,0.0,-2.0],[-2.0,2.0,0.0]]");
        for (int policy = 0; policy < 3; policy++) {
            assertThat(result.at("/nash/" + policy).asDouble()).isCloseTo(1.0 / 3, within(1e-9));
            assertThat(result.at("/elo/" + policy).asDouble()).isCloseTo(0, within(1e-3));
        }
        assertThat(result.get("cycles")).hasSize(1);
        assertThat(result.at("/cycles/0/labels"))
                .map(JsonNode::asText)
                .containsExactly(THROWS.get(0), THROWS.get(2), THROWS.get(1));
    }

    @Test
    void equalPoliciesFormNoCycleOutOfNoise() {
        Cli result = Cli.ok("tournament", "--game=kuhn", "random", "random", "random", "random", "--episodes=200");
        assertThat(result.out())
                .contains("±", "none beyond the intervals", "#1, #2, #3, #4: these cannot be told apart");
    }

    /** Random play beats always passing. */
    @ParameterizedTest
    @ValueSource(strings = {"--seed=1", "--episodes=1000"})
    void equalPoliciesShareTheirWeight(String flag) {
        JsonNode result = Cli.ok(
                        "tournament", "--game=kuhn", "random", THROWS.get(0), "random", "random", flag, "--json")
                .json();
        assertThat(result.get("alike")).hasToString("[[0,2,3]]");
        assertThat(result.get("nash")).map(JsonNode::asDouble).containsExactly(1.0 / 3, 0.0, 1.0 / 3, 1.0 / 3);
        assertThat(result.get("nash_intervals")).hasToString("[[0.0,1.0],[0.0,0.0],[0.0,1.0],[0.0,1.0]]");
    }

    /** In a cycle of three, a weight is the share of the opposite lead: here 1/3, with a standard error of 0.027. */
    @Test
    void aWeightsIntervalFollowsFromTheErrors() {
        NashWeights nash = NashWeights.of(
                new Matrix(3, 3, (row, column) -> Math.floorMod(row - column + 1, 3) - 1),
                new Matrix(3, 3, (row, column) -> row == column ? 0 : 0.1));
        assertThat(nash.intervals()[0]).containsExactly(new double[] {0.28, 0.387}, within(0.015));
    }

    @Test
    void aGeneralSumGameKeepsEachSidesOwnPayoff(@TempDir Path folder) throws IOException {
        Path dilemma = Files.writeString(
                folder.resolve("dilemma.nfg"), "NFG 1 R \"\" { \"a\" \"b\" } { 2 2 }\n3 3 5 0 0 5 1 1\n");
        JsonNode result = Cli.ok("tournament", "--game", dilemma, THROWS.subList(0, 2), "--json")
                .json();
        assertThat(result.get("payoffs").toString()).isEqualTo("[[3.0,0.0],[5.0,1.0]]");
        assertThat(result.at("/nash/1").asDouble()).isEqualTo(1);
        assertThat(result.at("/elo/1").asDouble()).isGreaterThan(500);
    }

    @Test
    void eloRecoversTheRatingsBehindItsScores() {
        double[] ratings = {-400, -150, 0, 550};
        Matrix scores =
                new Matrix(4, 4, (row, column) -> 1 / (1 + Math.pow(10, (ratings[column] - ratings[row]) / 400)));
        assertThat(Elo.ratings(scores)).containsExactly(ratings, within(1e-3));
    }
}
