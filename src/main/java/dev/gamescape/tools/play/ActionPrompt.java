package dev.gamescape.tools.play;

import dev.gamescape.base.Text;
import dev.gamescape.behaviour.GameWords;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Asks a person for an action until they give a legal one, or leave. */
public record ActionPrompt(BufferedReader in, PrintWriter out) {
    private static final Pattern SEPARATORS = Pattern.compile("[\\s,;\\[\\]()]+");

    /** Text from a game may break lines, and do nothing else to the terminal. */
    void say(String text) {
        out.println(GameWords.plain(text).replace("\n", System.lineSeparator()));
    }

    /** An answer to each question. One line may answer several. Empty if the person leaves. */
    Optional<float[]> ask(List<Question> questions, Supplier<String> hint) {
        List<Float> answers = new ArrayList<>();
        while (answers.size() < questions.size()) {
            List<Question> open = questions.subList(answers.size(), questions.size());
            Question next = open.get(0);
            out.print(Text.printable("Your move" + (next.name().isEmpty() ? "" : " (" + next.name() + ")") + ": "
                    + next.menu() + " > "));
            out.flush();
            String typed = readLine();
            if (typed == null) {
                out.println();
                return Optional.empty();
            }
            if (!next.spellsOut(typed) && typed.matches("(?i)q|quit|exit")) {
                return Optional.empty();
            } else if (!next.spellsOut(typed) && typed.matches("(?i)\\?|hint|help")) {
                say(hint.get());
            } else {
                answers.addAll(answers(typed, open));
            }
        }
        float[] action = new float[answers.size()];
        for (int component = 0; component < action.length; component++) {
            action[component] = answers.get(component);
        }
        return Optional.of(action);
    }

    /** A line with a mistake answers nothing. */
    private List<Float> answers(String typed, List<Question> open) {
        List<String> split =
                SEPARATORS.splitAsStream(typed).filter(word -> !word.isEmpty()).toList();
        boolean whole = split.isEmpty()
                || split.size() > open.size()
                || !open.get(0).meanings(typed).isEmpty();
        List<Float> answers = new ArrayList<>();
        for (String word : whole ? List.of(typed) : split) {
            Question question = open.get(answers.size());
            List<Float> meanings = question.meanings(word);
            if (meanings.size() != 1) {
                say(Text.quoted(word) + " " + (meanings.isEmpty() ? question.refusal() : "could be several moves")
                        + (question.name().isEmpty() ? "" : " for " + question.name())
                        + ". Try again, type ? for a hint, or quit.");
                return List.of();
            }
            answers.add(meanings.get(0));
        }
        return answers;
    }

    private @Nullable String readLine() {
        try {
            String line = in.readLine();
            return line == null ? null : Text.trimmed(line);
        } catch (IOException ended) {
            return null;
        }
    }
}
