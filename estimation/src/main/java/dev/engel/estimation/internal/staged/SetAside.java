package dev.engel.estimation.internal.staged;

import dev.engel.NoSolutionException;
import dev.engel.datasets.Period;
import dev.engel.datasets.internal.Periods;
import dev.engel.estimation.internal.step.Sample;
import dev.engel.estimation.internal.step.StepFit;
import dev.engel.model.internal.expression.Constant;
import dev.engel.model.internal.expression.Expr;
import dev.engel.model.internal.expression.Frame;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.expression.Variable;
import dev.engel.model.internal.step.Step;
import dev.engel.model.internal.system.EquationSystem;
import dev.engel.model.internal.system.ModelDefinition;
import dev.engel.model.internal.tree.WrittenStage;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** Fits a model, and sets aside the goods whose own equations cannot be fitted, so that they do not stop the others. */
public final class SetAside {

    /** The system that was fitted in the end. */
    public record Outcome(EquationSystem equationSystem, List<StepFit> steps) {}

    private SetAside() {}

    /** Goods that an earlier fit set aside are tried again. The frame is left fully measured. */
    public static Outcome fit(StagedProcedure given, Frame frame, RowChoice rows) {
        ModelDefinition model = given.equationSystem().model();
        for (WrittenStage stage : given.equationSystem().stages()) {
            model = model.withNotFitted(stage.name(), Map.of());
        }
        StagedProcedure procedure = model.tree().equals(given.equationSystem().tree()) ? given : given.on(model);
        Set<String> screened = new HashSet<>();
        while (true) {
            try {
                return new Outcome(procedure.equationSystem(), procedure.fit(frame, rows, Map.of()));
            } catch (NoSolutionException failure) {
                procedure =
                        procedure.on(screen(procedure, screened, frame, rows).orElseThrow(() -> failure));
            }
        }
    }

    /** The model without the failing goods of the next stage that has some, and has others that can be fitted. */
    private static Optional<ModelDefinition> screen(
            StagedProcedure procedure, Set<String> screened, Frame frame, RowChoice rows) {
        EquationSystem system = procedure.equationSystem();
        int first = 0;
        for (WrittenStage stage : system.stages()) {
            List<Step> steps = stage.equations().steps();
            if (stage.spec().form().fitsEachGood() && screened.add(stage.name())) {
                Map<Parameter, Double> below = StepFit.values(procedure.fitFirst(first, frame, rows, Map.of()));
                Sample sample = new Sample(frame, rows.of(stage, frame), below, Map.of());
                Map<String, String> reasons = new LinkedHashMap<>();
                for (int k = 0; k < steps.size(); k++) {
                    try {
                        procedure.fitStep(first + k, sample);
                    } catch (NoSolutionException failure) {
                        reasons.put(steps.get(k).equations().get(0).good(), String.valueOf(failure.getMessage()));
                    }
                }
                if (!reasons.isEmpty()) {
                    return Optional.of(reasons)
                            .filter(some -> some.size() < steps.size())
                            .map(some -> system.model().withNotFitted(stage.name(), some));
                }
            }
            first += steps.size();
        }
        return Optional.empty();
    }

    /** Whether a good's equation has numbers to work on, in each row of a measured sample. */
    public static boolean[] isDefined(WrittenStage stage, Step step, Sample sample) {
        Expr residual = stage.unexplained(step.equations().get(0));
        Expr all = Expr.sum(step.instruments())
                .plus(residual.replace(leaf -> leaf instanceof Parameter ? Constant.ONE : leaf));
        double[] values = sample.series(all);
        boolean[] defined = new boolean[values.length];
        IntStream.range(0, values.length).forEach(t -> defined[t] = Double.isFinite(values[t]));
        return defined;
    }

    /** Refuses a good that is never bought, or whose equation takes the log of what is not positive. */
    static void requireUsable(WrittenStage stage, Step step, Sample sample) {
        String good = step.equations().get(0).good();
        if (Arrays.stream(sample.frame().values(Variable.volume(good), sample.rows()))
                .allMatch(volume -> volume == 0)) {
            throw new NoSolutionException("Nothing of " + good + " is counted in any fitted period.");
        }
        boolean[] defined = isDefined(stage, step, sample);
        List<Period> undefined = IntStream.range(0, defined.length)
                .filter(t -> !defined[t])
                .mapToObj(t -> sample.frame().span().get(sample.rows()[t]))
                .toList();
        if (!undefined.isEmpty()) {
            throw new NoSolutionException("The equation of " + good
                    + " takes the log of a volume or an income that is not positive in " + Periods.list(undefined)
                    + ". Shorten the sample, merge the good with another, or use a form that explains shares.");
        }
    }
}
