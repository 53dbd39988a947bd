package dev.gamescape.base;

import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.Map;

/** JSON as every file and every command writes it. */
public final class Json {
    private static final ObjectMapper MAPPER = new ObjectMapper()
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES);

    private Json() {}

    /** The value on one line. */
    public static String compact(Object value) {
        try {
            return MAPPER.writeValueAsString(value);
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The value indented, for files that people open. */
    public static String indented(Object value) {
        return MAPPER.valueToTree(value).toPrettyString();
    }

    /** A record's fields, by their names in JSON and in order. */
    public static Map<String, Object> fields(Object record) {
        return MAPPER.convertValue(record, new TypeReference<LinkedHashMap<String, Object>>() {});
    }

    /** Reads a value, or says why the bytes are not one. */
    public static <T> T read(byte[] bytes, Class<T> type) {
        try {
            T value = MAPPER.readValue(bytes, type);
            if (value == null) {
                throw new BadInputException("not the JSON that belongs here (null)");
            }
            return value;
        } catch (JsonParseException e) {
            // After the first clause, the parser gives advice on its own settings.
            String cause = e.getOriginalMessage().split(": |\\R", 2)[0];
            throw new BadInputException(
                    "not valid JSON at line " + e.getLocation().getLineNr() + ": " + cause, e);
        } catch (IOException e) {
            String cause = String.valueOf(e.getMessage()).lines().findFirst().orElse("");
            throw new BadInputException("not the JSON that belongs here (" + cause + ")", e);
        }
    }
}
