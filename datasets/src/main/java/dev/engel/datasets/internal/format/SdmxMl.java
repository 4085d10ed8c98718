package dev.engel.datasets.internal.format;

import dev.engel.InputException;
import dev.engel.datasets.internal.table.Cells;
import dev.engel.internal.Faults;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.xml.sax.Attributes;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.helpers.DefaultHandler;

/** Lays out a data message of SDMX-ML 2.0, 2.1 or 3.0, generic or structure-specific, as the rows of SDMX-CSV. */
final class SdmxMl extends DefaultHandler {
    private static final int HEAD = 4000;
    private static final int MAX_COMPONENTS = 200;
    private static final String TIME = "TIME_PERIOD";
    private static final String VALUE = "OBS_VALUE";

    /** Attributes of a series that change with each release, or say nothing of what it is. */
    private static final Pattern IDLE =
            Pattern.compile("LAST_UPDATE|TIME_FORMAT|TIME_PER_COLLECT|COLLECTION|NB_DECIMAL|TITLE_COMPL");

    private final Faults faults;
    private final List<Map<String, String>> rows = new ArrayList<>();
    private final Set<String> keys = new LinkedHashSet<>();
    private final Set<String> others = new LinkedHashSet<>();
    private final Map<String, String> series = new HashMap<>();
    private final Map<String, String> shared = new HashMap<>();
    private final StringBuilder time = new StringBuilder();
    private Map<String, String> current = new HashMap<>();
    private String inside = "";
    private boolean inSeries;
    private long cells;

    private SdmxMl(Faults faults) {
        this.faults = faults;
    }

    static boolean isMessage(String text) {
        return text.substring(0, Math.min(text.length(), HEAD))
                .toLowerCase(Locale.ROOT)
                .contains("sdmx.org/resources/sdmxml");
    }

    /** Nothing if the message has no observations. */
    static Optional<Cells> read(String text, Faults faults) {
        SdmxMl message = new SdmxMl(faults);
        try {
            Xml.parse(new InputSource(new StringReader(text.stripLeading())), message);
        } catch (IOException | SAXException damaged) {
            InputException fault = faults.fatal(
                    damaged instanceof SAXParseException at ? Math.max(0, at.getLineNumber()) : 0,
                    "this XML is damaged, cut short or nested too deeply. Download it again.");
            fault.addSuppressed(damaged);
            throw fault;
        }
        return message.rows.isEmpty() ? Optional.empty() : Optional.of(message.toCells());
    }

    @Override
    public void startElement(String uri, String name, String qualified, Attributes attributes) {
        switch (name) {
            case "Series" -> {
                series.clear();
                current = series;
                inSeries = true;
                putAll(attributes, true);
            }
            case "Obs" -> {
                current = new HashMap<>(series);
                inside = name;
                putAll(attributes, !inSeries);
            }
            case "ObsKey", "Time" -> inside = name;
            case "Value" ->
                put(
                        Objects.requireNonNullElse(
                                attributes.getValue("id"), String.valueOf(attributes.getValue("concept"))),
                        attributes.getValue("value"),
                        !inside.equals("Obs"));
            case "ObsDimension" ->
                put(Objects.requireNonNullElse(attributes.getValue("id"), TIME), attributes.getValue("value"), true);
            case "ObsValue" -> put(VALUE, attributes.getValue("value"), false);
            default -> {}
        }
    }

    private void putAll(Attributes attributes, boolean isKey) {
        for (int k = 0; k < attributes.getLength(); k++) {
            if (attributes.getURI(k).isEmpty()) {
                put(attributes.getLocalName(k), attributes.getValue(k), isKey);
            }
        }
    }

    private void put(String id, @Nullable String value, boolean isKey) {
        if (value != null && !IDLE.matcher(id).matches() && (inSeries || !inside.isEmpty())) {
            current.put(id, id.equals(VALUE) ? value : shared.computeIfAbsent(value, text -> text));
            (isKey ? keys : others).add(id);
        }
        if (keys.size() + others.size() > MAX_COMPONENTS) {
            throw faults.fatal(
                    0, "the message has more than the limit of " + MAX_COMPONENTS + " dimensions and attributes.");
        }
    }

    @Override
    public void characters(char[] characters, int start, int length) {
        if (inside.equals("Time")) {
            time.append(characters, start, length);
        }
    }

    @Override
    public void endElement(String uri, String name, String qualified) {
        if (name.equals("Time") && inside.equals(name)) {
            put(TIME, time.toString().strip(), true);
            time.setLength(0);
        }
        if (name.equals("Obs")) {
            rows.add(current);
            cells += keys.size() + others.size() + 1;
            Cells.checkSize(rows.size(), cells, faults);
            current = series;
            inside = "";
        } else if (name.equals("Series")) {
            series.clear();
            inSeries = false;
        } else if (name.equals(inside)) {
            inside = "Obs";
        }
    }

    private Cells toCells() {
        List<String> columns = Stream.of(
                        Stream.of("DATAFLOW"),
                        keys.stream().filter(id -> !id.equals(TIME) && !id.equals(VALUE)),
                        Stream.of(TIME, VALUE),
                        others.stream())
                .flatMap(ids -> ids)
                .distinct()
                .toList();
        List<Cells.Line> lines = new ArrayList<>(List.of(
                new Cells.Line(0, columns.stream().map(Cells.Content::of).toList())));
        Map<String, Cells.Content> contents = new HashMap<>();
        rows.forEach(row -> lines.add(new Cells.Line(
                0,
                columns.stream()
                        .map(id -> contents.computeIfAbsent(row.getOrDefault(id, ""), Cells.Content::of))
                        .toList())));
        return new Cells(lines, faults);
    }
}
