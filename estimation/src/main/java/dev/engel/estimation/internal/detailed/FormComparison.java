package dev.engel.estimation.internal.detailed;

import static java.util.Objects.requireNonNull;

import dev.engel.EngelException;
import dev.engel.datasets.Span;
import dev.engel.estimation.internal.staged.FitResult;
import dev.engel.estimation.internal.staged.RowChoice;
import dev.engel.estimation.internal.staged.SetAside;
import dev.engel.estimation.internal.staged.StagedProcedure;
import dev.engel.estimation.internal.step.Estimate;
import dev.engel.estimation.internal.step.Sample;
import dev.engel.estimation.internal.step.StepFit;
import dev.engel.model.internal.expression.Frame;
import dev.engel.model.internal.stage.Response;
import dev.engel.model.internal.stage.SeparateGoods;
import dev.engel.model.internal.stage.Shares;
import dev.engel.model.internal.stage.Stage;
import dev.engel.model.internal.system.EquationSystem;
import dev.engel.model.internal.tree.StageDeclaration;
import dev.engel.model.internal.tree.WrittenStage;
import dev.engel.numerics.internal.Probability;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Every form with one equation a good, fitted to the goods of one stage.
 *
 * @param year the last fitted year, whose budget shares these are
 * @param forms the model's own is as it was fitted, restrictions and all; the others are free
 */
public record FormComparison(Stage stage, Span year, Map<String, Double> shares, List<FormFit> forms) {
    /** Two elasticities that are closer than this tell the same story, however precise they are. */
    public static final double MIN_DISAGREEMENT = 0.5;

    /** What is doubtful about a good. */
    public enum Flag {
        NEGATIVE_ENGEL("Engel < 0"),
        POSITIVE_PRICE("price > 0"),
        ENGEL_DISAGREES("Engel differs"),
        PRICE_DISAGREES("price differs"),
        NOT_FITTED("not fitted");

        private final String label;

        Flag(String label) {
            this.label = label;
        }

        public String label() {
            return label;
        }
    }

    /** For each stage that fits its goods one by one, unless its coefficients are all given. */
    public static List<FormComparison> all(FitResult fit) {
        return fit.equationSystem().stages().stream()
                .filter(stage -> stage.spec().form().fitsEachGood() && fit.hasHistory())
                .map(stage -> of(fit, stage))
                .toList();
    }

    private static FormComparison of(FitResult fit, WrittenStage stage) {
        int[] rows = fit.observations().rows();
        int[] year = Arrays.copyOfRange(
                rows, rows.length - fit.equationSystem().frequency().periodsPerYear(), rows.length);
        Map<String, Double> shares = new LinkedHashMap<>();
        stage.stage()
                .goods()
                .forEach(good -> shares.put(
                        good,
                        Arrays.stream(fit.history().values(Shares.of(good), year))
                                .average()
                                .orElseThrow()));
        SeparateGoods own = (SeparateGoods) stage.spec().form();
        Sample sample = new Sample(fit.history(), rows, fit.system().coefficients(), Map.of());
        List<FormFit> forms = own.rivals().parallelStream()
                .map(form -> form.keyword().equals(own.keyword())
                        ? FormFit.of(stage, fit.steps(stage.name()), sample, shares)
                        : rival(fit, stage.spec().unrestricted(form), form, shares))
                .toList();
        Span span = fit.history().span();
        return new FormComparison(
                stage.stage(), new Span(span.get(year[0]), span.get(year[year.length - 1])), shares, forms);
    }

    private static FormFit rival(FitResult fit, StageDeclaration spec, SeparateGoods form, Map<String, Double> shares) {
        EquationSystem system =
                EquationSystem.of(fit.model().only(spec), fit.equationSystem().frequency());
        Frame frame = fit.history().copy();
        system.measure(frame, Map.of(), 0, Set.of());
        int[] all = fit.observations().rows();
        // A form in differences loses the periods whose lags the data lack.
        List<boolean[]> defined = system.steps().stream()
                .map(step ->
                        SetAside.isDefined(system.stages().get(0), step, new Sample(frame, all, Map.of(), Map.of())))
                .toList();
        int[] rows = IntStream.range(0, all.length)
                .filter(t -> defined.stream().anyMatch(good -> good[t]))
                .map(t -> all[t])
                .toArray();
        try {
            SetAside.Outcome outcome = SetAside.fit(
                    new StagedProcedure(system, fit.options()), frame, RowChoice.all(rows.length == 0 ? all : rows));
            return FormFit.of(
                    outcome.equationSystem().stages().get(0),
                    outcome.steps(),
                    new Sample(frame, rows, StepFit.values(outcome.steps()), Map.of()),
                    shares);
        } catch (EngelException failure) {
            return FormFit.failed(form, spec.goods(), String.valueOf(failure.getMessage()));
        }
    }

    /** Demand should rise with spending, and fall with its own price. */
    public static boolean hasWrongSign(Response response, Estimate estimate) {
        return switch (response) {
            case TREND -> false;
            case ENGEL -> estimate.value() < 0;
            case SLUTSKY, COURNOT -> estimate.value() > 0;
        };
    }

    public Set<Flag> flags(String good) {
        Set<Flag> flags = EnumSet.noneOf(Flag.class);
        List<Estimate> engel = new ArrayList<>();
        List<Estimate> compensated = new ArrayList<>();
        for (FormFit form : forms) {
            if (form.notFitted().containsKey(good)) {
                flags.add(Flag.NOT_FITTED);
            }
            form.responses().getOrDefault(good, Map.of()).forEach((response, estimate) -> {
                if (hasWrongSign(response, estimate)) {
                    flags.add(response == Response.ENGEL ? Flag.NEGATIVE_ENGEL : Flag.POSITIVE_PRICE);
                }
            });
            Optional<Estimate> own = form.response(good, Response.ENGEL);
            own.ifPresent(engel::add);
            form.response(good, Response.SLUTSKY).ifPresent(compensated::add);
            double incomeEffect = own.map(Estimate::value).orElse(0.0) * requireNonNull(shares.get(good));
            form.response(good, Response.COURNOT)
                    .ifPresent(plain -> compensated.add(
                            new Estimate(plain.value() + incomeEffect, plain.standardError(), plain.status())));
        }
        if (disagree(engel)) {
            flags.add(Flag.ENGEL_DISAGREES);
        }
        if (disagree(compensated)) {
            flags.add(Flag.PRICE_DISAGREES);
        }
        return flags;
    }

    /** Whether two are far apart, and their 95% intervals do not meet. */
    private static boolean disagree(List<Estimate> estimates) {
        ToDoubleFunction<Estimate> reach =
                one -> one.standardError() > 0 ? Probability.NORMAL_95 * one.standardError() : 0;
        return estimates.stream()
                .anyMatch(high -> estimates.stream()
                        .anyMatch(low -> high.value() - low.value()
                                > Math.max(MIN_DISAGREEMENT, reach.applyAsDouble(high) + reach.applyAsDouble(low))));
    }

    public List<String> goods(Flag flag) {
        return stage.goods().stream().filter(good -> flags(good).contains(flag)).toList();
    }
}
