package dev.engel.estimation.internal.step;

import dev.engel.datasets.Period;
import dev.engel.estimation.internal.likelihood.ConcavityPenalty;
import dev.engel.estimation.internal.likelihood.CovarianceMatrix;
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
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The values that a step's parameters may take, compiled for the search. Immutable. */
public final class FeasibleSet {
    private final ParameterSpace space;
    private final Loadings loadings;
    private final Dependence dependence;
    private final List<SmoothFunction> constraints;
    private final Optional<Period> concaveAt;
    private final List<List<SmoothFunction>> slutsky;

    /** The period in which a substitution matrix must have no positive eigenvalue. */
    public record Concavity(Period period, Slutsky matrix) {}

    public FeasibleSet(Step step, List<Restriction> restrictions, Optional<Concavity> concavity) {
        this.space = ParameterSpace.of(step.parameters(), restrictions);
        this.loadings = new Loadings(space);
        this.dependence = Dependence.of(space);
        this.constraints = space.constraints().stream()
                .map(constraint -> new SmoothFunction(constraint.excess(), space.free()))
                .toList();
        this.concaveAt = concavity.map(Concavity::period);
        // The rows sum to zero, so the kept goods' block decides.
        this.slutsky = concavity.stream()
                .flatMap(imposed -> imposed.matrix().matrix().stream()
                        .limit(step.equations().size()))
                .map(row -> row.stream()
                        .map(entry -> new SmoothFunction(space.inFree(entry), space.free()))
                        .toList())
                .toList();
    }

    public ParameterSpace space() {
        return space;
    }

    public Loadings loadings() {
        return loadings;
    }

    public boolean isConstrained() {
        return !constraints.isEmpty() || concaveAt.isPresent();
    }

    /** Fresh penalties for one search. */
    public List<Penalty> penalties(Frame frame, Map<Parameter, Double> known) {
        List<Penalty> penalties = new ArrayList<>();
        for (int k = 0; k < constraints.size(); k++) {
            penalties.add(new ScalarPenalty(
                    constraints.get(k).in(frame, 0, known),
                    space.constraints().get(k).bound()));
        }
        concaveAt
                .map(period -> frame.span().indexOf(period))
                .ifPresent(row -> penalties.add(new ConcavityPenalty(slutsky.stream()
                        .map(entries -> entries.stream()
                                .map(entry -> entry.in(frame, row, known))
                                .toList())
                        .toList())));
        return penalties;
    }

    /** That of all the step's parameters, from that of the free ones. */
    public Covariance covariance(CovarianceMatrix matrix) {
        return new Covariance(dependence, matrix);
    }
}
