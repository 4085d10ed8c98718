package dev.engel.estimation.internal.staged;

import dev.engel.datasets.Period;
import dev.engel.estimation.internal.likelihood.ConcavityPenalty;
import dev.engel.estimation.internal.likelihood.Loadings;
import dev.engel.estimation.internal.likelihood.Penalty;
import dev.engel.estimation.internal.likelihood.ScalarPenalty;
import dev.engel.estimation.internal.likelihood.SmoothFunction;
import dev.engel.model.internal.expression.Frame;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.restriction.ParameterSpace;
import dev.engel.model.internal.restriction.Restriction;
import dev.engel.model.internal.step.Step;
import dev.engel.model.internal.tree.Slutsky;
import dev.engel.model.internal.tree.WrittenStage;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The values that a step's parameters may take, compiled for the search. Immutable. */
final class FeasibleSet {
    private final ParameterSpace space;
    private final Loadings loadings;
    private final List<SmoothFunction> constraints;
    private final Optional<Period> concaveAt;
    private final List<List<SmoothFunction>> slutsky;

    /** Concavity is imposed in the given period, if there is one. */
    FeasibleSet(WrittenStage stage, Step step, List<Restriction> restrictions, Optional<Period> concaveAt) {
        this(step, restrictions, concaveAt, concaveAt.flatMap(period -> Slutsky.of(stage)));
    }

    FeasibleSet(Step step, List<Restriction> restrictions) {
        this(step, restrictions, Optional.empty(), Optional.empty());
    }

    private FeasibleSet(
            Step step, List<Restriction> restrictions, Optional<Period> concaveAt, Optional<Slutsky> substitution) {
        this.space = ParameterSpace.of(step.parameters(), restrictions);
        this.loadings = new Loadings(space);
        this.constraints = space.constraints().stream()
                .map(constraint -> new SmoothFunction(constraint.excess(), space.free()))
                .toList();
        this.concaveAt = concaveAt;
        // The rows sum to zero, so the kept goods' block decides.
        this.slutsky = substitution.stream()
                .flatMap(matrix ->
                        matrix.matrix().stream().limit(step.equations().size()))
                .map(row -> row.stream()
                        .map(entry -> new SmoothFunction(space.inFree(entry), space.free()))
                        .toList())
                .toList();
    }

    ParameterSpace space() {
        return space;
    }

    Loadings loadings() {
        return loadings;
    }

    boolean isConstrained() {
        return !constraints.isEmpty() || concaveAt.isPresent();
    }

    /** Fresh penalties for one search. */
    List<Penalty> penalties(Frame frame, Map<Parameter, Double> known) {
        List<Penalty> penalties = new ArrayList<>();
        for (int k = 0; k < constraints.size(); k++) {
            penalties.add(new ScalarPenalty(
                    constraints.get(k).in(frame, 0, known),
                    space.constraints().get(k).bound()));
        }
        concaveAt
                .map(frame.span()::indexOf)
                .ifPresent(row -> penalties.add(new ConcavityPenalty(slutsky.stream()
                        .map(entries -> entries.stream()
                                .map(entry -> entry.in(frame, row, known))
                                .toList())
                        .toList())));
        return penalties;
    }
}
