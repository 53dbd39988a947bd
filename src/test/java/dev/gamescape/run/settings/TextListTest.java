package dev.gamescape.run.settings;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class TextListTest {
    @Test
    void anyNamesComeBackAsTheyWereGiven() {
        Random random = new Random(0);
        for (int trial = 0; trial < 2000; trial++) {
            List<String> names = Stream.generate(() -> random.ints(1 + random.nextInt(6), 0, 10)
                            .mapToObj(at -> "a,()[]\" #\\".substring(at, at + 1))
                            .collect(Collectors.joining()))
                    .limit(random.nextInt(4))
                    .toList();

            assertThat(Assignment.of(LeagueSchema.OPPONENTS, names, "test").value())
                    .isEqualTo(names);
        }
    }

    @Test
    void aCommaAmongParametersSeparatesNothing() {
        assertThat(TextList.parse("[python:a.py:f(x=1,y=2), random]"))
                .containsExactly("python:a.py:f(x=1,y=2)", "random");
    }
}
