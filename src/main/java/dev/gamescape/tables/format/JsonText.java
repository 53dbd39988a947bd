package dev.gamescape.tables.format;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Text;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/**
 * JSON, or one JSON value on each line. Comments, single quotes and NaN are allowed, as Python and editors write them.
 */
public final class JsonText {
    private static final Pattern START = Pattern.compile(
            "\\s*+(//[^\\r\\n]*+\\s*+){0,50}(\\[\\s*+){0,3}(\\{\\s*+([\"'}]|[0-9]++:|//)|(?<=[\\[\\s])\\[\\s*+\")");
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .enable(
                    JsonReadFeature.ALLOW_JAVA_COMMENTS,
                    JsonReadFeature.ALLOW_SINGLE_QUOTES,
                    JsonReadFeature.ALLOW_TRAILING_COMMA,
                    JsonReadFeature.ALLOW_UNQUOTED_FIELD_NAMES,
                    JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .build();

    private JsonText() {}

    /** Lists of plain numbers are left to {@link PrintedArray}, which also takes them without commas. */
    public static boolean matches(String text) {
        return START.matcher(text).lookingAt();
    }

    public static DataNode read(String name, String text) {
        try (JsonParser parser = FACTORY.createParser(text)) {
            List<DataNode> values = new ArrayList<>();
            while (parser.nextToken() != null) {
                values.add(value(parser, 0));
            }
            return values.size() == 1 ? values.get(0) : DataNode.list(1, values);
        } catch (JsonProcessingException e) {
            String cause = String.valueOf(e.getOriginalMessage())
                    .split("[\\r\\n]|: was expecting| \\(for | \\(start marker", -1)[0];
            throw new BadInputException(
                    name + (e.getLocation() == null ? "" : ":" + e.getLocation().getLineNr()) + ": not valid JSON: "
                            + Text.printable(cause),
                    e);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static DataNode value(JsonParser parser, int depth) throws IOException {
        long line = parser.currentTokenLocation().getLineNr();
        JsonToken start = parser.currentToken();
        if (start.isScalarValue()) {
            return DataNode.scalar(line, start == JsonToken.VALUE_NULL ? "" : parser.getText());
        }
        if (depth > DataNode.MAX_DEPTH) {
            throw new JsonParseException(parser, "it is nested more than " + DataNode.MAX_DEPTH + " deep");
        }
        List<String> keys = new ArrayList<>();
        List<DataNode> items = new ArrayList<>();
        for (JsonToken token = parser.nextToken(); !token.isStructEnd(); token = parser.nextToken()) {
            if (token == JsonToken.FIELD_NAME) {
                keys.add(parser.currentName());
            } else {
                items.add(value(parser, depth + 1));
            }
        }
        return start == JsonToken.START_OBJECT ? DataNode.dict(line, keys, items) : DataNode.list(line, items);
    }
}
