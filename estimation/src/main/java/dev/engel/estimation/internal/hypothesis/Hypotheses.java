package dev.engel.estimation.internal.hypothesis;

import dev.engel.estimation.internal.staged.Compilations;
import dev.engel.estimation.internal.staged.EstimationOptions;
import dev.engel.estimation.internal.staged.StagedProcedure;
import dev.engel.internal.Faults;
import dev.engel.model.internal.expression.Expr;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.household.HouseholdSystem;
import dev.engel.model.internal.restriction.Restriction;
import dev.engel.model.internal.stage.DemandForm;
import dev.engel.model.internal.stage.Theory;
import dev.engel.model.internal.step.EquationGroup;
import dev.engel.model.internal.step.Restrictable;
import dev.engel.model.internal.step.Step;
import dev.engel.model.internal.system.EquationSystem;
import dev.engel.model.internal.tree.StageDeclaration;
import dev.engel.model.internal.tree.WrittenStage;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Lists the restrictions of a group that can be tested: its form's, each of the user's alone, and the user's together. */
public final class Hypotheses {
    private final EquationSystem system;
    private final EstimationOptions options;
    private final List<Hypothesis> all = new ArrayList<>();

    /** One restriction on every good concerns hundreds of steps, which share its two versions. */
    private final Map<Object, StagedProcedure> versions = new HashMap<>();

    private final Compilations compiled = new Compilations();

    private Hypotheses(EquationSystem system, EstimationOptions options) {
        this.system = system;
        this.options = options.withTotal(Optional.empty());
    }

    public static List<Hypothesis> of(EquationSystem system, EquationGroup group, EstimationOptions options) {
        Hypotheses hypotheses = new Hypotheses(system, options);
        for (int index = 0; index < group.equations().steps().size(); index++) {
            if (group instanceof WrittenStage stage) {
                hypotheses.ofStage(stage, index);
            } else if (group instanceof Restrictable other) {
                if (other instanceof HouseholdSystem households) {
                    hypotheses.ofTheory(households);
                }
                hypotheses.ofOther(other, index);
            }
        }
        return hypotheses.all;
    }

    private void ofStage(WrittenStage stage, int index) {
        StageDeclaration spec = stage.spec();
        Step step = stage.equations().steps().get(index);
        List<Restriction> own = stage.restrictions(step).stream()
                .filter(one -> one.origin().kind() == Restriction.Kind.USER)
                .toList();
        List<Restriction.Origin> others = less(spec.restrictions(), origins(own));
        for (Theory theory : spec.form().theories(stage.stage())) {
            // A given value that the free form has no parameter for leaves nothing to test.
            if (concerns(theory, step)
                    && (spec.coefficients().given().isEmpty() || canBeWritten(spec.with(theory.free(), others)))) {
                all.add(new Hypothesis(
                        theory.subject(),
                        theory.holdsLongRun() ? Hypothesis.Kind.THEORY_GIVEN_LONG_RUN : Hypothesis.Kind.THEORY,
                        version(spec, theory.restricted(), others),
                        version(spec, theory.free(), others),
                        index,
                        theory.zeros()));
            }
        }
        for (List<Restriction.Origin> tested : aloneAndTogether(origins(own))) {
            // The steps of a nested CES share their restrictions, and may have no maximum without them, so the rest
            // stay in force.
            List<Restriction.Origin> kept =
                    step.part() == Step.Part.BRANCH ? less(spec.restrictions(), tested) : others;
            add(
                    own,
                    tested,
                    version(
                            spec,
                            spec.form(),
                            Stream.concat(kept.stream(), tested.stream()).toList()),
                    version(spec, spec.form(), kept),
                    index);
        }
        if (index == 0 && spec.concaveAt().isPresent()) {
            all.add(new Hypothesis(
                    "concavity in " + spec.concaveAt().get(),
                    Hypothesis.Kind.BOUND,
                    alone(spec),
                    version(spec, spec.form(), spec.restrictions()),
                    index,
                    List.of()));
        }
    }

    private void ofTheory(HouseholdSystem households) {
        Function<DemandForm, StagedProcedure> version = form ->
                versions.computeIfAbsent(form, key -> new StagedProcedure(system.only(households.in(form)), options));
        households
                .theories()
                .forEach(theory -> all.add(new Hypothesis(
                        theory.subject(),
                        Hypothesis.Kind.THEORY,
                        version.apply(theory.restricted()),
                        version.apply(theory.free()),
                        0,
                        theory.zeros())));
    }

    private void ofOther(Restrictable group, int index) {
        List<Restriction.Origin> testable = group.testable();
        if (testable.isEmpty()) {
            return;
        }
        List<Restriction> own = group.restrictions(group.equations().steps().get(index)).stream()
                .filter(one -> testable.contains(one.origin()))
                .toList();
        Function<List<Restriction.Origin>, StagedProcedure> without = lifted -> versions.computeIfAbsent(
                lifted, key -> new StagedProcedure(system.only(group.without(lifted)), options));
        for (List<Restriction.Origin> tested : aloneAndTogether(origins(own))) {
            add(own, tested, without.apply(less(origins(own), tested)), without.apply(origins(own)), index);
        }
    }

    private void add(
            List<Restriction> own,
            List<Restriction.Origin> origins,
            StagedProcedure restricted,
            StagedProcedure free,
            int index) {
        List<Restriction> tested =
                own.stream().filter(one -> origins.contains(one.origin())).toList();
        all.add(new Hypothesis(
                origins.size() > 1 ? "all restrictions" : origins.get(0).text(),
                tested.stream().anyMatch(Restriction::bound) ? Hypothesis.Kind.BOUND : Hypothesis.Kind.EQUALITY,
                restricted,
                free,
                index,
                tested.stream().map(Restriction::excess).toList()));
    }

    private StagedProcedure version(StageDeclaration spec, DemandForm form, List<Restriction.Origin> restrictions) {
        StageDeclaration version = spec.with(form.atMaximum(), restrictions);
        return versions.computeIfAbsent(version, key -> alone(version));
    }

    private StagedProcedure alone(StageDeclaration stage) {
        return new StagedProcedure(EquationSystem.of(system.model().only(stage), system.shape()), options, compiled);
    }

    private boolean canBeWritten(StageDeclaration version) {
        Faults faults = new Faults("");
        EquationSystem.of(system.model().only(version), system.shape(), faults);
        return faults.count() == 0;
    }

    private static boolean concerns(Theory theory, Step step) {
        Set<String> families = Expr.sum(theory.zeros()).find(Parameter.class).stream()
                .map(Parameter::family)
                .collect(Collectors.toSet());
        return step.parameters().stream().anyMatch(parameter -> families.contains(parameter.family()));
    }

    private static List<Restriction.Origin> origins(List<Restriction> restrictions) {
        return restrictions.stream().map(Restriction::origin).distinct().toList();
    }

    private static List<Restriction.Origin> less(List<Restriction.Origin> some, List<Restriction.Origin> removed) {
        return some.stream().filter(origin -> !removed.contains(origin)).toList();
    }

    private static List<List<Restriction.Origin>> aloneAndTogether(List<Restriction.Origin> origins) {
        return Stream.concat(origins.stream().map(List::of), Stream.of(origins).filter(several -> several.size() > 1))
                .toList();
    }
}
