package dev.gamescape;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.gamescape.base.Disk;
import dev.gamescape.testing.Cli;
import dev.gamescape.testing.Python;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs the first example of each page of the manual, and every block whose fence says {@code tested}, on a tiny budget.
 * A block that begins with {@code # Save as FILE} is saved, and a block of {@code output} has to have the labels that
 * the command before it printed. python/tests/test_manual.py runs the other blocks of Python.
 */
@Tag("slow")
class ManualTest {
    /** The first is about the build, and the second needs the jar, so .ci/installs runs it. */
    private static final Set<String> NOT_RUN = Set.of("architecture.md", "java.md");

    private static final Pattern BLOCK = Pattern.compile("(?ms)^```(\\w*)([^\\n]*)\\n(.*?)^```");
    private static final Pattern WORD = Pattern.compile("(?:'[^']*'|[^\\s'])+");
    private static final Pattern SAVED = Pattern.compile("# Save as (\\S+)");

    /** The start of a line such as "Recipe: ..." or "Saved in runs/a". */
    private static final Pattern LABEL = Pattern.compile("(?m)^[A-Z][A-Za-z ]{2,11}(?=: | {2})");

    private static final Set<String> BUDGETS = Set.of("--steps", "--time", "--iterations", "--episodes", "--seeds");
    private static final String TRAINING = "--iterations=1 --set=oracle.updates=2 --set=oracle.episodes=16 "
            + "--set=meta.episodes=8 --set=evaluation.interval=-1";
    private static final Map<String, String> TINY = Map.of(
            "train", TRAINING,
            "compare", TRAINING + " --seeds=2",
            "resume", "--iterations=2",
            "balance", "--steps=1e4",
            "styles", "--steps=1e4",
            "distill", "--batches=2",
            "report", "--time=0.5s",
            "tournament", "--episodes=8");

    @TempDir
    Path folder;

    /** The files and folders that the page has made, which lie in the test's own. */
    private final Set<String> made = new HashSet<>(Set.of("runs/"));

    private String printed = "";

    /** {@code -Dpage=PATTERN} selects some. */
    static Stream<Path> pages() {
        return Stream.concat(
                        Disk.list(Path.of("docs")).stream(),
                        Stream.of(Path.of("README.md"), Path.of("cuda-setup.md"), Path.of("models/README.md")))
                .filter(page ->
                        page.toString().endsWith(".md") && !NOT_RUN.contains(String.valueOf(page.getFileName())))
                .filter(page -> Pattern.compile(System.getProperty("page", ""))
                        .matcher(page.toString())
                        .find());
    }

    @ParameterizedTest
    @MethodSource("pages")
    void thePageOpensWithItsJobAndAnExampleThatRuns(Path page) throws Exception {
        String text = Files.readString(page);
        List<MatchResult> blocks = BLOCK.matcher(text).results().toList();
        assertThat(text)
                .as("%s opens with a title, and then a sentence", page)
                .containsPattern("\\A# .*\n\n(?!```|[#|])");
        assertThat(blocks).as("the examples of %s", page).isNotEmpty();
        assertThat(blocks.get(0).group(1)).as("the first example of %s", page).isIn("sh", "python");
        if (text.contains("--python")) {
            Python.require("pettingzoo");
        }
        for (MatchResult block : blocks) {
            String code = block.group(3);
            Matcher saved = SAVED.matcher(code);
            if (saved.lookingAt()) {
                save(saved.group(1), code);
            } else if (block.group(2).contains("output")) {
                LABEL.matcher(code)
                        .results()
                        .forEach(label -> assertThat(printed).contains(label.group()));
            } else if (block.group(1).equals("sh")
                    && (block.start() == blocks.get(0).start() || block.group(2).contains("tested"))) {
                for (String line : code.lines().toList()) {
                    run(line);
                }
            }
        }
    }

    private void save(String name, String text) {
        made.add(name);
        Disk.write(folder.resolve(name), text);
    }

    private void run(String line) throws Exception {
        List<String> words = new ArrayList<>(WORD.matcher(line)
                .results()
                .map(MatchResult::group)
                .takeWhile(word -> !word.startsWith("#"))
                .map(word -> word.replace("'", ""))
                .toList());
        if (words.get(0).equals("python3")) {
            Process script = new ProcessBuilder(Python.PATH, words.get(1))
                    .directory(folder.toFile())
                    .redirectErrorStream(true)
                    .start();
            printed = new String(script.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            assertThat(script.waitFor()).as(printed).isZero();
            return;
        }
        assertThat(words.remove(0)).isEqualTo("./gamescape");
        int redirect = words.indexOf(">");
        InputStream keyboard = System.in;
        System.setIn(new ByteArrayInputStream("quit\n".getBytes(StandardCharsets.UTF_8)));
        try {
            Cli result = Cli.ok(arguments(redirect < 0 ? words : words.subList(0, redirect)));
            printed = result.err() + result.out();
            if (redirect >= 0) {
                save(words.get(redirect + 1), result.out());
            }
        } finally {
            System.setIn(keyboard);
        }
    }

    private static String tinyEvaluation(List<String> words) {
        return words.contains("--against") ? "--episodes=8" : words.contains("--steps") ? "--steps=1e4" : "";
    }

    private List<String> arguments(List<String> words) {
        String command = words.get(0);
        String tiny = command.equals("evaluate") ? tinyEvaluation(words) : TINY.getOrDefault(command, "");
        List<String> arguments = new ArrayList<>();
        for (int at = 0; at < words.size(); at++) {
            String word = words.get(at);
            if (BUDGETS.contains(word) && !tiny.isEmpty()) {
                at++;
                continue;
            }
            if (at > 0 && Set.of("--out", "--to").contains(words.get(at - 1)) && !word.startsWith("runs/")) {
                made.add(word);
            }
            String names = made.stream().map(Pattern::quote).collect(Collectors.joining("|"));
            arguments.add(
                    word.equals("python3")
                            ? Python.PATH
                            : word.replaceFirst(
                                    "(^|[:=])(" + names + ")", "$1" + Matcher.quoteReplacement(folder + "/") + "$2"));
        }
        Stream.of(tiny.split(" ")).filter(flag -> !flag.isEmpty()).forEach(arguments::add);
        if (Set.of("train", "compare", "balance").contains(command) && !words.contains("--out")) {
            arguments.add("--out=" + folder.resolve("run-" + Disk.list(folder).size()));
        }
        return arguments;
    }

    private JsonNode trained(Object... arguments) {
        return Cli.ok("train", Cli.words(arguments), "--out", folder.resolve("run"), "--json")
                .json();
    }

    @Test
    void theDecksAreEvenlyMatched() {
        assertThat(trained("--game=examples/matchups.csv", "--iterations=5")
                        .get("value")
                        .asDouble())
                .isCloseTo(50, within(1e-6));
    }

    @Test
    void theBluffingGameIsWorthAThird() {
        assertThat(trained("--game=examples/bluff.efg", "--iterations=20")
                        .get("value")
                        .asDouble())
                .isCloseTo(1.0 / 3, within(0.02));
    }

    @Test
    void openSpielsKuhnPokerGetsFarBelowUniformPlay() throws Exception {
        Python.require("pyspiel");

        assertThat(trained("--game=openspiel:kuhn_poker", "--python", Python.PATH, "--iterations=5")
                        .get("nash_conv")
                        .asDouble())
                .isLessThan(11.0 / 12 / 2);
    }

    @Test
    void aPettingZooTaskIsPlayedBetterThanAtRandom() throws Exception {
        Python.require("pettingzoo");
        trained(
                "--game=pettingzoo:benchmarks/tasks/many_rounds.py(rounds=4)",
                "--python",
                Python.PATH,
                "--iterations=1",
                "--set=oracle.updates=10");

        assertThat(Cli.ok("evaluate", folder.resolve("run"), "--python", Python.PATH, "--against=random", "--json")
                        .json()
                        .get("value")
                        .asDouble())
                .isPositive();
    }
}
