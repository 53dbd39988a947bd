package dev.gamescape.run.settings;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLFactory;
import com.fasterxml.jackson.dataformat.yaml.YAMLGenerator;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import com.fasterxml.jackson.dataformat.yaml.YAMLParser;
import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Disk;
import dev.gamescape.base.Text;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.yaml.snakeyaml.error.MarkedYAMLException;

/** Settings in YAML. A file is read token by token, so that every value keeps its line. */
public final class ConfigFile {
    private static final int MAX_BYTES = 1 << 20;

    private final String name;
    private final YAMLParser parser;
    private final Map<String, Assignment> assignments = new LinkedHashMap<>();

    private ConfigFile(String name, YAMLParser parser) {
        this.name = name;
        this.parser = parser;
    }

    /** Whether a word names a file of settings, and not a game or a built-in recipe. */
    public static boolean isYaml(String name) {
        return name.matches("(?is).*\\.ya?ml");
    }

    public static List<Assignment> read(Path file) {
        return parse(file.toString(), text(file));
    }

    public static String text(Path file) {
        return Text.decode(file.toString(), Disk.read(file, MAX_BYTES));
    }

    public static List<Assignment> parse(String name, String yaml) {
        try (YAMLParser parser = YAMLFactory.builder()
                .enable(YAMLParser.Feature.EMPTY_STRING_AS_NULL)
                .build()
                .createParser(yaml)) {
            return new ConfigFile(name, parser).document();
        } catch (IOException e) {
            if (e.getCause() instanceof MarkedYAMLException syntax && syntax.getProblemMark() != null) {
                throw new BadInputException(
                        name + ":" + (syntax.getProblemMark().getLine() + 1) + ": not valid YAML: "
                                + syntax.getProblem(),
                        e);
            }
            String cause = String.valueOf(e.getMessage()).lines().findFirst().orElse("");
            throw new BadInputException(name + ": not valid YAML: " + cause, e);
        }
    }

    /** The settings as a file that gives them again. */
    public static String write(Settings settings) {
        YAMLMapper mapper = YAMLMapper.builder()
                .disable(YAMLGenerator.Feature.WRITE_DOC_START_MARKER)
                .disable(YAMLGenerator.Feature.SPLIT_LINES)
                .enable(YAMLGenerator.Feature.MINIMIZE_QUOTES, YAMLGenerator.Feature.INDENT_ARRAYS_WITH_INDICATOR)
                .build();
        ObjectNode root = mapper.createObjectNode();
        settings.values().forEach((key, value) -> {
            int dot = key.indexOf('.');
            ObjectNode section = dot < 0 ? root : root.withObjectProperty(key.substring(0, dot));
            section.putPOJO(key.substring(dot + 1), value);
        });
        try {
            return mapper.writeValueAsString(root);
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    private List<Assignment> document() throws IOException {
        JsonToken first = parser.nextToken();
        if (first == JsonToken.START_OBJECT) {
            section("");
        } else if (first != null && first != JsonToken.VALUE_NULL) {
            throw problem("expected settings, one per line, such as \"game: leduc\"");
        }
        for (JsonToken rest = parser.nextToken(); rest != null; rest = parser.nextToken()) {
            if (rest != JsonToken.VALUE_NULL) {
                throw problem("a second YAML document begins here, and a config has only one");
            }
        }
        return List.copyOf(assignments.values());
    }

    private void section(String prefix) throws IOException {
        while (parser.nextToken() == JsonToken.FIELD_NAME) {
            String key = prefix + parser.currentName();
            String place = place();
            JsonToken token = parser.nextToken();
            if (token == JsonToken.START_OBJECT) {
                section(key + ".");
            } else if (token != JsonToken.VALUE_NULL || !isSection(key)) {
                String text = token == JsonToken.START_ARRAY ? list() : scalar();
                Assignment earlier = assignments.put(key, new Assignment(key, text, place));
                if (earlier != null) {
                    throw new BadInputException(place + ": \"" + key + "\" is already set at " + earlier.place());
                }
            }
        }
    }

    /** Whether a key may stand with nothing under it, as when its lines are commented out. */
    private static boolean isSection(String key) {
        return Schema.isPrefix(key) || key.matches("size|when(\\.[^.]+)?");
    }

    private String list() throws IOException {
        List<String> items = new ArrayList<>();
        while (parser.nextToken() != JsonToken.END_ARRAY) {
            items.add(scalar());
        }
        return TextList.of(items);
    }

    private String scalar() throws IOException {
        if (parser.isCurrentAlias() || !parser.currentToken().isScalarValue()) {
            throw problem("expected a plain value here, not an alias or a nested list");
        }
        return parser.getText();
    }

    private String place() {
        return name + ":" + parser.currentTokenLocation().getLineNr();
    }

    private BadInputException problem(String cause) {
        return new BadInputException(cause).at(place());
    }
}
