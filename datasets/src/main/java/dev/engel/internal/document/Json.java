package dev.engel.internal.document;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import dev.engel.internal.Faults;
import dev.engel.internal.TextFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;

/** Trees to and from JSON. A number that is not finite is written as null. */
public final class Json {
    private static final int MAX_MEGABYTES = 512;
    private static final int DEEPEST = 32;
    private static final int MAX_NODES = 2_000_000;
    private static final int MAX_NUMBERS = 16_000_000;
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .streamReadConstraints(
                    StreamReadConstraints.builder().maxNestingDepth(DEEPEST).build())
            .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
            .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
            .build();

    /** Data may have been edited by hand or saved by Python, which writes NaN. */
    private static final JsonFactory LENIENT = new JsonFactoryBuilder(FACTORY)
            .enable(
                    JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS,
                    JsonReadFeature.ALLOW_TRAILING_COMMA,
                    JsonReadFeature.ALLOW_JAVA_COMMENTS,
                    JsonReadFeature.ALLOW_YAML_COMMENTS)
            .build();

    private final JsonParser parser;
    private final Faults faults;
    private int nodes;
    private int packed;

    private Json(JsonParser parser, Faults faults) {
        this.parser = parser;
        this.faults = faults;
    }

    /** Reads an object. Arrays of numbers are packed, except under the given key, which is read as TOML would be. */
    public static Node.Table read(Path file, String unpackedKey) {
        Faults faults = new Faults(file.toString());
        return TextFile.open(
                file, MAX_MEGABYTES, in -> read(FACTORY.createParser(in), key -> !key.equals(unpackedKey), faults));
    }

    /** Reads an object from text, with arrays of numbers packed. */
    public static Node.Table parse(String text, Faults faults) {
        try {
            return read(LENIENT.createParser(text), key -> true, faults);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Node.Table read(JsonParser source, Predicate<String> pack, Faults faults) throws IOException {
        try (JsonParser parser = source) {
            if (parser.nextToken() != JsonToken.START_OBJECT) {
                throw faults.fatal(0, "this is not a JSON object: it does not start with {.");
            }
            Node.Table root = new Json(parser, faults).table(pack);
            if (parser.nextToken() != null) {
                throw faults.fatal(
                        parser.currentTokenLocation().getLineNr(),
                        "more follows the end of the JSON object. Keep one object in a file.");
            }
            return root;
        } catch (StreamConstraintsException e) {
            throw faults.fatal(
                    0,
                    "the JSON is nested more deeply than the limit of " + DEEPEST
                            + ", or has an overlong name, text or number.");
        } catch (JsonProcessingException e) {
            throw faults.fatal(
                    e.getLocation() == null ? 0 : e.getLocation().getLineNr(),
                    "this is not valid JSON (" + e.getOriginalMessage().replaceAll("(?s)\\s*[(:].*", "")
                            + "). Get the file again from where it came, in UTF-8.");
        }
    }

    private Node.Table table(Predicate<String> pack) throws IOException {
        int line = line();
        Map<String, Node> entries = new LinkedHashMap<>();
        for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
            if (parser.nextToken() != JsonToken.VALUE_NULL) {
                entries.put(key, node(pack.test(key)));
            }
        }
        return new Node.Table(entries, line);
    }

    private Node node(boolean pack) throws IOException {
        if (++nodes > MAX_NODES) {
            throw faults.fatal(0, "the file has more than the limit of " + MAX_NODES + " entries.");
        }
        return switch (parser.currentToken()) {
            case START_OBJECT -> table(key -> pack);
            case START_ARRAY -> array(pack);
            case VALUE_TRUE, VALUE_FALSE -> new Node.Flag(parser.getBooleanValue(), line());
            case VALUE_STRING -> new Node.Text(parser.getText(), line());
            default -> new Node.Numeric(number(), line());
        };
    }

    private Node array(boolean pack) throws IOException {
        int line = line();
        JsonToken token = parser.nextToken();
        List<Node> items = new ArrayList<>();
        if (pack && token != JsonToken.END_ARRAY) {
            DoubleStream.Builder numbers = DoubleStream.builder();
            for (; token.isNumeric() || token == JsonToken.VALUE_NULL; token = parser.nextToken()) {
                numbers.add(number());
                if (++packed > MAX_NUMBERS) {
                    throw faults.fatal(0, "the file has more than the limit of " + MAX_NUMBERS + " numbers.");
                }
            }
            if (token == JsonToken.END_ARRAY) {
                return new Node.Numbers(numbers.build().toArray(), line);
            }
            numbers.build().limit(MAX_NODES).forEach(value -> items.add(new Node.Numeric(value, line)));
            nodes += items.size();
        }
        for (; token != JsonToken.END_ARRAY; token = parser.nextToken()) {
            items.add(node(pack));
        }
        return new Node.Items(items, line);
    }

    private double number() throws IOException {
        return parser.currentToken() == JsonToken.VALUE_NULL ? Double.NaN : parser.getDoubleValue();
    }

    private int line() {
        return parser.currentTokenLocation().getLineNr();
    }

    public static void write(Node.Table document, Writer out) throws IOException {
        try (JsonGenerator json = FACTORY.createGenerator(out)) {
            json.setPrettyPrinter(new DefaultPrettyPrinter().withObjectIndenter(new DefaultIndenter("  ", "\n")));
            write(document, json);
            json.writeRaw('\n');
        }
    }

    private static void write(Node node, JsonGenerator json) throws IOException {
        if (node instanceof Node.Table table) {
            json.writeStartObject();
            for (Map.Entry<String, Node> entry : table.entries().entrySet()) {
                json.writeFieldName(entry.getKey());
                write(entry.getValue(), json);
            }
            json.writeEndObject();
        } else if (node instanceof Node.Items items) {
            json.writeStartArray();
            for (Node item : items.values()) {
                write(item, json);
            }
            json.writeEndArray();
        } else if (node instanceof Node.Numbers numbers) {
            json.writeStartArray();
            for (double value : numbers.values()) {
                write(value, json);
            }
            json.writeEndArray();
        } else if (node instanceof Node.Numeric number) {
            write(number.value(), json);
        } else if (node instanceof Node.Flag flag) {
            json.writeBoolean(flag.value());
        } else {
            json.writeString(((Node.Text) node).value());
        }
    }

    private static void write(double value, JsonGenerator json) throws IOException {
        if (!Double.isFinite(value)) {
            json.writeNull();
        } else if (value == (int) value) {
            json.writeNumber((int) value);
        } else {
            json.writeNumber(value);
        }
    }
}
