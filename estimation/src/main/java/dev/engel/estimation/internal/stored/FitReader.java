package dev.engel.estimation.internal.stored;

import dev.engel.InputException;
import dev.engel.datasets.Dataset;
import dev.engel.datasets.Frequency;
import dev.engel.datasets.Period;
import dev.engel.datasets.Series;
import dev.engel.datasets.Span;
import dev.engel.datasets.internal.DataHash;
import dev.engel.estimation.Coefficient;
import dev.engel.estimation.internal.staged.Covariance;
import dev.engel.estimation.internal.staged.Estimate;
import dev.engel.estimation.internal.staged.FitResult;
import dev.engel.estimation.internal.staged.StepFit;
import dev.engel.internal.Faults;
import dev.engel.internal.Words;
import dev.engel.internal.document.Json;
import dev.engel.internal.document.Node;
import dev.engel.internal.document.Section;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.file.ModelFile;
import dev.engel.model.internal.observation.Observations;
import dev.engel.model.internal.step.RandomWalk;
import dev.engel.model.internal.step.Step;
import dev.engel.model.internal.tree.EquationSystem;
import dev.engel.model.internal.tree.ModelDefinition;
import dev.engel.model.internal.tree.WrittenStage;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Opens a stored fit without estimating anything. */
public final class FitReader {
    private final Faults faults;

    FitReader(Faults faults) {
        this.faults = faults;
    }

    public static Node.Table open(Path file) {
        return Json.read(file, "model");
    }

    public static FitResult read(Path file) {
        return read(open(file), file);
    }

    public static FitResult read(Node.Table document, Path file) {
        Faults faults = new Faults(file.toString());
        Section top = new Section(document, faults);
        FitReader reader = new FitReader(faults);
        Node.Table stated = reader.model(document, top);
        if (StoredHouseholds.isIn(document)) {
            throw faults.fatal(
                    0, "this is the fit of a household survey, which has no budget tree. Open it with engel run.");
        }
        ModelDefinition model = ModelFile.read(stated, file);
        Dataset data = reader.data(top.section("data"));
        EquationSystem structure = EquationSystem.of(model, data.span().frequency());
        List<Section> stored = top.sections("steps");
        if (stored.size() != structure.steps().size()) {
            throw reader.damaged(top, "steps");
        }
        List<StepFit> steps = IntStream.range(0, stored.size())
                .mapToObj(k -> reader.step(stored.get(k), structure.steps().get(k), structure))
                .toList();
        faults.throwIfAny();
        return FitResult.of(structure, Observations.of(structure, data), steps);
    }

    /** The stored model, once the file is known to be a fit of a version that can be read. */
    Node.Table model(Node.Table document, Section top) {
        if (!top.text("format").equals(Optional.of(FitWriter.FORMAT))
                || !(document.entries().get("model") instanceof Node.Table model)) {
            throw faults.fatal(0, "this is not a fit stored by Engel. Name a fit.json, or a model file in TOML.");
        }
        int version = count(top, "format_version");
        if (version > FitWriter.VERSION) {
            throw faults.fatal(
                    0,
                    "the file has format version " + version + ", and this Engel reads up to " + FitWriter.VERSION
                            + ". Use a later Engel.");
        }
        return model;
    }

    /** Rows without periods are stored as years from 1. */
    static Period period(String text) {
        return text.matches("\\d{1,8}") ? new Period(Frequency.ANNUAL, Integer.parseInt(text), 1) : Period.parse(text);
    }

    private static Span span(String text) {
        String[] ends = text.split("\\.\\.", 2);
        return new Span(period(ends[0]), period(ends[ends.length - 1]));
    }

    Dataset data(Section section) {
        Span span = section.parsed("span", FitReader::span).orElseThrow(() -> damaged(section, "span"));
        Section all = section.section("series");
        List<Series> series = all.keys().stream()
                .map(name -> Series.of(name, span.first(), numbers(all, name, span.length())))
                .toList();
        Dataset data = Dataset.of(section.text("source").orElse("data"), series);
        if (!section.text("hash").equals(Optional.of(DataHash.of(data)))) {
            throw faults.fatal(
                    section.line("hash"),
                    "the stored data do not match their hash, so the file has been changed. Estimate the model again.");
        }
        return data;
    }

    private StepFit step(Section section, Step step, EquationSystem structure) {
        WrittenStage stage = structure.stage(step.stage().name());
        return step(
                section,
                step,
                Stream.of(
                                stage.walk(step).map(RandomWalk::parameters).orElse(List.of()),
                                stage.equations().averaged(step).keySet(),
                                stage.derived(step).keySet(),
                                stage.calibrated(step).keySet())
                        .flatMap(Collection::stream)
                        .toList(),
                false);
    }

    /** Takes the parameters that are stored after the step's own. An exact fit, or one by instruments, may have no likelihood. */
    StepFit step(Section section, Step step, List<Parameter> others, boolean mayLackLikelihood) {
        Map<String, Parameter> parameters = new LinkedHashMap<>();
        Stream.concat(step.parameters().stream(), others.stream())
                .forEach(parameter -> parameters.put(parameter.toString(), parameter));
        Section coefficients = section.section("coefficients");
        Map<Parameter, Estimate> estimates = new LinkedHashMap<>();
        parameters.forEach((name, parameter) -> {
            Section one = coefficients.section(name);
            Optional<Double> value = one.number("estimate");
            // A derived value can be undefined, as a long-run minimum is when the habit is 1.
            if (!one.has("status") || (value.isEmpty() && step.parameters().contains(parameter))) {
                throw damaged(coefficients, name);
            }
            estimates.put(
                    parameter,
                    new Estimate(
                            value.orElse(Double.NaN),
                            one.number("std_error").orElse(Double.NaN),
                            one.choice("status", List.of(Coefficient.Status.values()))));
        });
        return new StepFit(
                step,
                count(section, "observations"),
                count(section, "free_parameters"),
                count(section, "binding_bounds"),
                section.number("log_likelihood")
                        .or(() -> Optional.of(Double.NaN)
                                .filter(none -> mayLackLikelihood || count(section, "free_parameters") == 0))
                        .orElseThrow(() -> damaged(section, "log_likelihood")),
                count(section, "iterations"),
                estimates,
                covariance(section.section("covariance"), step, parameters),
                section.parsedList("warnings", text -> text));
    }

    private Covariance covariance(Section section, Step step, Map<String, Parameter> parameters) {
        Function<String, Parameter> named =
                name -> Optional.ofNullable(parameters.get(name)).orElseThrow(() -> damaged(section, name));
        Section triangle = section.section("free");
        List<Parameter> free = triangle.keys().stream()
                .sorted(Comparator.comparingInt(name -> triangle.numbers(name).length)) // Tools may reorder keys.
                .map(named)
                .toList();
        double[][] matrix = new double[free.size()][free.size()];
        for (int a = 0; a < matrix.length; a++) {
            double[] row = numbers(triangle, free.get(a).toString(), a + 1);
            for (int b = 0; b <= a; b++) {
                matrix[a][b] = row[b];
                matrix[b][a] = row[b];
            }
        }
        Section dependent = section.section("dependent");
        Map<Parameter, Map<Parameter, Double>> loadings = new LinkedHashMap<>();
        for (Parameter parameter : step.parameters()) {
            Map<Parameter, Double> weights = new LinkedHashMap<>();
            Section row = dependent.section(parameter.toString());
            row.keys()
                    .forEach(on -> weights.put(
                            named.apply(on),
                            row.number(on).filter(w -> triangle.has(on)).orElseThrow(() -> damaged(row, on))));
            loadings.put(parameter, triangle.has(parameter.toString()) ? Map.of(parameter, 1.0) : weights);
        }
        free.forEach(parameter -> loadings.putIfAbsent(parameter, Map.of(parameter, 1.0)));
        return new Covariance(free, matrix, loadings);
    }

    double[] numbers(Section section, String key, int length) {
        double[] numbers = section.numbers(key);
        if (numbers.length != length) {
            throw damaged(section, key);
        }
        return numbers;
    }

    int count(Section section, String key) {
        return section.integer(key, 0, Integer.MAX_VALUE).orElseThrow(() -> damaged(section, key));
    }

    InputException damaged(Section section, String key) {
        return faults.fatal(
                section.line(key),
                "the entry " + Words.quote(key)
                        + " is missing or does not fit the stored model. Estimate the model again.");
    }
}
