package dev.gamescape.base;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class JsonTest {
    @ParameterizedTest
    @ValueSource(strings = {"NaN}", "// heavy", "1,}"})
    void aSyntaxErrorGivesItsLineAndNoAdviceOnTheParser(String rest) {
        byte[] bytes = ("{\n\"file\": \"a\",\n\"weight\": " + rest).getBytes(UTF_8);

        assertThatThrownBy(() -> Json.read(bytes, JsonNode.class))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith("not valid JSON at line 3: ")
                .hasMessageNotContaining("Feature");
    }
}
