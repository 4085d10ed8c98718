package dev.engel.model.internal.file;

import dev.engel.InputException;
import dev.engel.datasets.internal.table.Delimited;
import dev.engel.internal.Faults;
import dev.engel.internal.Spelling;
import dev.engel.internal.TextFile;
import dev.engel.internal.Words;
import dev.engel.internal.document.Keyword;
import dev.engel.internal.document.Node;
import dev.engel.internal.document.Section;
import dev.engel.model.internal.tree.CoefficientInputs;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** Reads given and overriding coefficients, from a stage's own tables and from the model's CSV file. */
final class CoefficientKeys {
    private static final int MAX_MEGABYTES = 8;
    private static final String GIVEN = "given";

    private final Map<String, Map<String, CoefficientInputs.Value>> fromFile = new LinkedHashMap<>();
    private final Optional<Path> file;

    /** Reads the file that the key {@code coefficients} names, if it does. */
    CoefficientKeys(Section top, Function<String, Path> beside, List<String> stages) {
        file = top.parsed("coefficients", name -> {
            read(beside.apply(name), stages);
            return beside.apply(name);
        });
    }

    Optional<Path> file() {
        return file;
    }

    private void read(Path file, List<String> stages) {
        Faults faults = new Faults(file.toString());
        List<Delimited.Row> rows = Delimited.rows(TextFile.read(file, MAX_MEGABYTES), faults);
        List<String> header = rows.stream()
                .limit(1)
                .flatMap(row -> row.cells().stream())
                .map(name -> name.toLowerCase(Locale.ROOT))
                .toList();
        int values = header.contains("estimate") ? header.indexOf("estimate") : header.indexOf("value");
        if (!header.contains("stage") || !header.contains("parameter") || values < 0) {
            throw faults.fatal(1, "the first line must name the columns stage, parameter, and estimate or value.");
        }
        for (Delimited.Row row : rows.subList(1, rows.size())) {
            // Engel's own files put an apostrophe before a name that looks like a formula.
            String stage = row.cell(header.indexOf("stage")).replaceFirst("^'(?=[-=+@])", "");
            String parameter = row.cell(header.indexOf("parameter"));
            String status = header.contains("status")
                    ? row.cell(header.indexOf("status")).toLowerCase(Locale.ROOT)
                    : "";
            if (!stages.contains(stage)) {
                faults.add(
                        row.line(),
                        "the model has no stage " + Words.quote(stage) + "." + Spelling.hint(stage, stages));
            } else if (!status.equals("derived")) {
                faults.attempt(row.line(), () -> value(parameter, row.cell(values), status))
                        .ifPresent(value -> {
                            if (fromFile.computeIfAbsent(stage, key -> new LinkedHashMap<>())
                                            .put(parameter, value)
                                    != null) {
                                faults.add(
                                        row.line(),
                                        parameter + " of stage " + stage + " is given twice. Remove one row.");
                            }
                        });
            }
        }
        faults.throwIfAny();
    }

    private static CoefficientInputs.Value value(String parameter, String text, String status) {
        CoefficientInputs.Provenance provenance =
                Set.of("", "printed", "estimated", "imposed", "at_bound").contains(status)
                        ? CoefficientInputs.Provenance.GIVEN
                        : Keyword.parse(status, List.of(CoefficientInputs.Provenance.values()));
        double number =
                text.isEmpty() && provenance == CoefficientInputs.Provenance.MISSING ? 0 : Delimited.number(text);
        if (Double.isNaN(number)) {
            throw new InputException("the value of " + parameter + " is " + Words.quote(text)
                    + ". Write a number like -0.25, or give it the status missing.");
        }
        return new CoefficientInputs.Value(number, provenance, 0);
    }

    /** A stage's own values take the place of those in the file. All go into the resolved model, which then needs no file. */
    CoefficientInputs of(String stage, Section section) {
        Map<String, CoefficientInputs.Value> given = new LinkedHashMap<>(fromFile.getOrDefault(stage, Map.of()));
        given.putAll(table(section.section(GIVEN)));
        Map<String, Node> resolved = new LinkedHashMap<>();
        given.forEach((name, value) -> resolved.put(
                name,
                value.provenance() == CoefficientInputs.Provenance.GIVEN
                        ? new Node.Numeric(value.number(), 0)
                        : new Node.Table(Map.of(), 0)
                                .with("value", new Node.Numeric(value.number(), 0))
                                .with("status", new Node.Text(Keyword.of(value.provenance()), 0))));
        section.resolve(GIVEN, new Node.Table(resolved, 0));
        return new CoefficientInputs(given, table(section.section("override")), section.flag("recentre", true));
    }

    private static Map<String, CoefficientInputs.Value> table(Section section) {
        Map<String, CoefficientInputs.Value> values = new LinkedHashMap<>();
        for (String name : section.keys()) {
            if (section.isTable(name)) {
                Section one = section.section(name);
                CoefficientInputs.Provenance provenance =
                        one.choice("status", List.of(CoefficientInputs.Provenance.values()));
                if (provenance != CoefficientInputs.Provenance.MISSING) {
                    one.require("value", "0.5");
                }
                values.put(
                        name,
                        new CoefficientInputs.Value(one.number("value").orElse(0.0), provenance, section.line(name)));
                one.refuseOtherKeys();
            } else {
                section.number(name)
                        .ifPresent(number -> values.put(
                                name,
                                new CoefficientInputs.Value(
                                        number, CoefficientInputs.Provenance.GIVEN, section.line(name))));
            }
        }
        return values;
    }
}
