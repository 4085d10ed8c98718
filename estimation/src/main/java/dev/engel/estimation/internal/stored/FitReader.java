package dev.engel.estimation.internal.stored;

import dev.engel.estimation.internal.household.SurveySummary;
import dev.engel.estimation.internal.staged.EstimationOptions;
import dev.engel.estimation.internal.staged.FitResult;
import dev.engel.estimation.internal.step.Covariance;
import dev.engel.estimation.internal.step.Estimate;
import dev.engel.estimation.internal.step.StepFit;
import dev.engel.internal.Faults;
import dev.engel.internal.Finding;
import dev.engel.internal.document.Json;
import dev.engel.internal.document.Node;
import dev.engel.internal.document.Section;
import dev.engel.model.internal.block.Block;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.file.ModelFile;
import dev.engel.model.internal.observation.ModelData;
import dev.engel.model.internal.observation.Observations;
import dev.engel.model.internal.step.EquationGroup;
import dev.engel.model.internal.step.Method;
import dev.engel.model.internal.step.Step;
import dev.engel.model.internal.system.EquationSystem;
import dev.engel.model.internal.system.ModelDefinition;
import dev.engel.model.internal.tree.WrittenStage;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Opens a stored fit of any model and any released format version, without estimating anything. */
public final class FitReader {
    private final StoredValues values;

    private FitReader(StoredValues values) {
        this.values = values;
    }

    public static FitResult read(Path file) {
        Faults faults = new Faults(file.toString());
        StoredValues values = new StoredValues(faults);
        Node.Table document = Json.read(file, "model");
        Section top = new Section(document, faults);
        if (!top.text("format").equals(Optional.of(FitWriter.FORMAT)) || !top.isTable("model")) {
            throw faults.fatal(0, "this is not a fit stored by Engel. Name a fit.json, or a model file in TOML.");
        }
        int version = values.count(top, "format_version");
        if (version > FitWriter.VERSION) {
            throw faults.fatal(
                    0,
                    "the file has format version " + version + ", and this Engel reads up to " + FitWriter.VERSION
                            + ". Use a later Engel.");
        }
        Node.Table current = version < 2 ? new FromVersion1(document, file, values).migrate() : document;
        FitResult fit =
                new FitReader(values).fit(ModelFile.read(current.table("model"), file), new Section(current, faults));
        faults.throwIfAny();
        return fit;
    }

    private FitResult fit(ModelDefinition model, Section top) {
        Optional<SurveySummary> survey =
                model.households().map(keys -> SurveyEntries.read(top.section("survey"), model, values));
        ModelData data = survey.isPresent()
                ? new ModelData.Withheld(survey.get().source(), SurveyEntries.shape(top.section("survey")))
                : model.data().dated()
                        ? new ModelData.Dated(
                                values.series(top.section("data")),
                                top.sections("data_findings").stream()
                                        .map(one -> new Finding(
                                                one.choice(
                                                        "severity",
                                                        List.of(Finding.Severity.WARNING, Finding.Severity.NOTE)),
                                                one.text("message").orElse("")))
                                        .toList())
                        : new ModelData.Undated(values.units(top.section("data")));
        EquationSystem system = EquationSystem.of(model, data.shape());
        Observations observations = Observations.of(system, data);
        List<Section> stored = top.sections("steps");
        List<Step> steps = system.steps();
        if (stored.size() != steps.size()) {
            throw values.damaged(top, "steps");
        }
        int[] common = survey.map(one -> IntStream.range(0, one.households()).toArray())
                .orElse(observations.rows());
        List<StepFit> fits = new ArrayList<>();
        for (int k = 0; k < steps.size(); k++) {
            EquationGroup group = system.group(steps.get(k).group());
            fits.add(step(
                    stored.get(k),
                    steps.get(k),
                    group,
                    group instanceof Block
                            ? rows(stored.get(k), observations.inputs().length())
                            : common));
        }
        EstimationOptions options = EstimationOptions.DEFAULT.withMaxIterations(top.section("options")
                .integer("max_iterations", 1, Integer.MAX_VALUE, EstimationOptions.DEFAULT.maxIterations()));
        return FitResult.of(system, observations, fits, options, survey).asReopened();
    }

    private int[] rows(Section section, int length) {
        int[] rows = Arrays.stream(section.numbers("rows"))
                .mapToInt(row -> (int) row)
                .toArray();
        if (rows.length == 0
                || rows.length != values.count(section, "observations")
                || rows[rows.length - 1] >= length
                || IntStream.range(0, rows.length).anyMatch(t -> rows[t] <= (t == 0 ? -1 : rows[t - 1]))) {
            throw values.damaged(section, "rows");
        }
        return rows;
    }

    private StepFit step(Section section, Step step, EquationGroup group, int[] rows) {
        Map<String, Parameter> parameters = new LinkedHashMap<>();
        Stream.concat(step.parameters().stream(), group.furtherParameters(step).stream())
                .forEach(parameter -> parameters.put(parameter.toString(), parameter));
        int free = values.count(section, "free_parameters");
        // A fit by instruments or an exact one has no likelihood, and a given stage may have too few periods for it.
        OptionalDouble priorScale = section.number("prior_scale").stream()
                .mapToDouble(scale -> scale)
                .findFirst();
        if (priorScale.isPresent()
                ? group.priors(step).isEmpty() || !(priorScale.getAsDouble() > 0)
                : free > 0 && !group.priors(step).isEmpty()) {
            throw values.damaged(section, "prior_scale");
        }
        boolean hasLikelihood = free > 0
                && priorScale.isEmpty()
                && !(group instanceof Block)
                && (group instanceof WrittenStage || step.method() == Method.ML);
        List<Double> search = Arrays.stream(section.numbers("search")).boxed().toList();
        if (!search.isEmpty()
                && !(group instanceof Block block
                        && block.search()
                                .filter(own -> own.values().size() == search.size())
                                .isPresent())) {
            throw values.damaged(section, "search");
        }
        return new StepFit(
                step,
                rows,
                free,
                values.count(section, "binding_bounds"),
                hasLikelihood
                        ? values.number(section, "log_likelihood")
                        : section.number("log_likelihood").orElse(Double.NaN),
                values.count(section, "iterations"),
                estimates(section.section("coefficients"), parameters.values(), Set.copyOf(step.parameters())),
                covariance(section.section("covariance"), step, parameters),
                section.parsedList("warnings", text -> text),
                estimates(section.section("quantities"), group.quantities(step), Set.of()),
                search,
                priorScale);
    }

    /** A value that is not estimated itself can be undefined, as a long-run minimum is when the habit is 1. */
    private Map<Parameter, Estimate> estimates(Section all, Collection<Parameter> parameters, Set<Parameter> defined) {
        Map<Parameter, Estimate> estimates = new LinkedHashMap<>();
        for (Parameter parameter : parameters) {
            Section one = all.section(parameter.toString());
            Optional<Double> value = one.number("estimate");
            if (!one.has("status") || (value.isEmpty() && defined.contains(parameter))) {
                throw values.damaged(all, parameter.toString());
            }
            estimates.put(
                    parameter,
                    new Estimate(
                            value.orElse(Double.NaN),
                            one.number("std_error").orElse(Double.NaN),
                            one.choice("status", List.of(Estimate.Status.values()))));
        }
        return estimates;
    }

    private Covariance covariance(Section section, Step step, Map<String, Parameter> parameters) {
        Function<String, Parameter> named =
                name -> Optional.ofNullable(parameters.get(name)).orElseThrow(() -> values.damaged(section, name));
        CovarianceEntries stored =
                CovarianceEntries.read(section, step.equations().size(), named, values);
        List<Parameter> free = stored.free();
        Set<String> freeNames = free.stream().map(Parameter::toString).collect(Collectors.toSet());
        Section dependent = section.section("dependent");
        Map<Parameter, Map<Parameter, Double>> loadings = new LinkedHashMap<>();
        for (Parameter parameter : step.parameters()) {
            Map<Parameter, Double> weights = new LinkedHashMap<>();
            Section row = dependent.section(parameter.toString());
            row.keys()
                    .forEach(on -> weights.put(
                            named.apply(on),
                            row.number(on)
                                    .filter(w -> freeNames.contains(on))
                                    .orElseThrow(() -> values.damaged(row, on))));
            loadings.put(parameter, freeNames.contains(parameter.toString()) ? Map.of(parameter, 1.0) : weights);
        }
        free.forEach(parameter -> loadings.putIfAbsent(parameter, Map.of(parameter, 1.0)));
        return new Covariance(free, stored.matrix(), loadings);
    }
}
