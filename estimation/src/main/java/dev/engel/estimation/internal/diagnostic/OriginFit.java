package dev.engel.estimation.internal.diagnostic;

import dev.engel.EngelException;
import dev.engel.NoSolutionException;
import dev.engel.datasets.Period;
import dev.engel.datasets.Span;
import dev.engel.estimation.internal.staged.Compilations;
import dev.engel.estimation.internal.staged.EstimationOptions;
import dev.engel.estimation.internal.staged.RowChoice;
import dev.engel.estimation.internal.staged.SetAside;
import dev.engel.estimation.internal.staged.StagedProcedure;
import dev.engel.estimation.internal.step.StepFit;
import dev.engel.model.internal.expression.Frame;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.observation.ModelData;
import dev.engel.model.internal.observation.Observations;
import dev.engel.model.internal.restriction.Restriction;
import dev.engel.model.internal.step.DataSpec;
import dev.engel.model.internal.system.EquationSystem;
import dev.engel.model.internal.system.ModelDefinition;
import dev.engel.model.internal.system.NumericSystem;
import dev.engel.model.internal.tree.Closure;
import dev.engel.model.internal.tree.WrittenStage;
import dev.engel.simulation.internal.AddFactorChoice;
import dev.engel.simulation.internal.HistorySimulator;
import dev.engel.simulation.internal.NegativeRule;
import dev.engel.simulation.internal.SimulatedHistory;
import dev.engel.simulation.internal.SimulationMode;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * A model fitted with nothing that was known only after some period, the origin. What its file dates later is brought back: concavity
 * is imposed at the origin, prices are based on its year, and a stage's dummy that has not yet been 1 has no effect.
 *
 * @param known the whole history, measured with these coefficients
 */
public record OriginFit(NumericSystem system, Closure closure, Frame known, Compilations compiled) {
    /**
     * Fits the periods of a sample up to an origin.
     *
     * @param observed the model's data over its whole sample
     * @param earlier the fit at an earlier origin, from which a search may start
     * @throws EngelException if they cannot be fitted
     */
    public static OriginFit of(
            EquationSystem whole,
            Observations observed,
            EstimationOptions options,
            Period origin,
            Optional<OriginFit> earlier,
            Compilations compiled) {
        ModelDefinition model = asOf(whole, observed.sample(), origin);
        EquationSystem system = EquationSystem.of(model, whole.shape());
        Observations observations = Observations.of(
                system,
                ((ModelData.Dated) observed.data()).series(),
                whole.tree().isEmpty() ? observed.requested() : observed.span());
        int end = observations.inputs().span().indexOf(origin) + 1;
        RowChoice rows = (group, measured) -> observed.rows(model, group, measured);
        SetAside.Outcome fit = SetAside.fit(
                new StagedProcedure(system, options, hints(earlier, system), compiled),
                observations.frame(),
                rows.before(end));
        NumericSystem shorter = new NumericSystem(fit.equationSystem(), StepFit.values(fit.steps()));
        Frame known = shorter.measure(observations.frame());
        // The smoother has seen the periods that are held out.
        fit.equationSystem().walks().forEach(walk -> walk.hold(known, shorter.coefficients(), end));
        return new OriginFit(shorter, options.closure(model), known, compiled);
    }

    /** A free likelihood may have several maxima, so its search must start where that of any other fit would. */
    private static List<Map<Parameter, Double>> hints(Optional<OriginFit> earlier, EquationSystem system) {
        boolean withPriors = system.groups().stream()
                .allMatch(group -> group.equations().steps().stream()
                        .allMatch(step -> group.equations().priors(step).isPresent()));
        return earlier.filter(fit -> withPriors).map(fit -> fit.system.coefficients()).stream()
                .toList();
    }

    private static ModelDefinition asOf(EquationSystem whole, Span sample, Period origin) {
        DataSpec data = whole.model().data();
        if (whole.tree().isEmpty()) {
            return whole.model();
        }
        Span shorter = new Span(sample.first(), origin);
        int year = origin.plus(1).year() - 1;
        // A chained index finds its base year in the data, unless it is given one.
        Optional<Integer> base = data.base()
                .map(given -> Math.min(given, year))
                .or(() -> Optional.of(year).filter(own -> whole.isChained()));
        Set<String> idle = data.dummies().entrySet().stream()
                .filter(dummy -> shorter.periods().stream()
                        .noneMatch(period ->
                                DataSpec.covers(dummy.getValue(), period) && !DataSpec.covers(data.excluded(), period)))
                .map(Map.Entry::getKey)
                .collect(Collectors.toSet());
        return whole.model()
                .with(new DataSpec(
                        data.file(),
                        true,
                        Optional.of(shorter),
                        data.population(),
                        base,
                        data.excluded(),
                        data.dummies()))
                .withStages(stage -> stage.with(
                        stage.concaveAt().map(period -> period.since(origin) > 0 ? origin : period),
                        whole.stage(stage.name()).equations().steps().stream()
                                .flatMap(step -> step.parameters().stream())
                                .filter(one -> one.family().endsWith("shift")
                                        && idle.contains(
                                                one.indices().get(one.indices().size() - 1)))
                                .filter(one -> !isRestricted(whole.stage(stage.name()), one))
                                .map(one -> new Restriction.Origin(
                                        one.family()
                                                + one.indices().stream()
                                                        .collect(Collectors.joining("\",\"", "[\"", "\"]"))
                                                + " = 0",
                                        stage.line(),
                                        Restriction.Kind.GIVEN))
                                .toList()));
    }

    /** Whether the user has said something of this dummy's effect on any good, which adding up could then contradict. */
    private static boolean isRestricted(WrittenStage stage, Parameter shift) {
        String dummy = shift.indices().get(shift.indices().size() - 1);
        return stage.restrictions().stream()
                .flatMap(one -> one.excess().find(Parameter.class).stream())
                .anyMatch(named ->
                        named.family().equals(shift.family()) && named.indices().contains(dummy));
    }

    /**
     * A dynamic simulation of later periods, from their inputs and with no add-factors.
     *
     * @throws NoSolutionException naming the first series and period that fail
     */
    public SimulatedHistory forecast(Span span, NegativeRule negative) {
        return new HistorySimulator(
                        compiled.solver(system.equationSystem(), closure), system.coefficients(), known, span)
                .run("The out-of-sample run", SimulationMode.DYNAMIC, AddFactorChoice.ZERO, negative);
    }
}
