package dev.engel.model.internal.stage;

import dev.engel.model.internal.expression.Evaluator;
import dev.engel.model.internal.expression.Expr;
import dev.engel.model.internal.expression.Frame;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.expression.Program;
import dev.engel.model.internal.expression.Variable;
import dev.engel.model.internal.step.Definition;
import dev.engel.model.internal.step.GroupEquations;
import dev.engel.model.internal.step.Measurement;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** The history of a chained price index, scaled to equal the plain deflator in the year nearest to a common base. */
public final class ChainedPrice implements Measurement {
    private final Variable variable;
    private final Expr formula;
    private final Expr deflator;
    private final Program program;
    private final List<String> leaves;

    public ChainedPrice(Variable variable, Expr formula, Expr deflator, List<String> leaves) {
        this.variable = variable;
        this.formula = formula;
        this.deflator = deflator;
        this.program = Program.of(List.of(formula, deflator));
        this.leaves = leaves;
    }

    /** Writes the chained Paasche price of some goods that a form groups within its stage. */
    public static void writePaasche(String nest, List<String> goods, GroupEquations equations) {
        Expr value = equations.define(
                Variable.value(nest),
                Expr.sum(
                        goods,
                        good -> Variable.price(good)
                                .now()
                                .times(Variable.volume(good).now())));
        Variable price = Variable.price(nest);
        Expr chained =
                price.now().lagged(1).times(Aggregate.PAASCHE.link(nest, goods).orElseThrow());
        equations.measure(new ChainedPrice(
                price,
                chained,
                value.over(Expr.sum(goods, good -> Variable.volume(good).now())),
                goods));
        equations.solve(new Definition(price, chained));
    }

    @Override
    public Variable variable() {
        return variable;
    }

    @Override
    public Expr formula() {
        return formula;
    }

    /** Value over the plain sum of volumes, at which the chain starts. */
    public Expr deflator() {
        return deflator;
    }

    @Override
    public void measure(Frame frame, Map<Parameter, Double> coefficients, int from) {
        Evaluator evaluator = program.bind(frame, coefficients);
        double[] index = frame.column(variable);
        double[] plain = new double[index.length];
        for (int row = from; row < index.length; row++) {
            double chained = evaluator.valueIn(row);
            plain[row] = evaluator.output(1);
            index[row] = Double.isNaN(chained) ? plain[row] : chained;
        }
        if (from == 0) {
            BaseYear.nearest(frame, leaves).ifPresent(base -> {
                double scale = BaseYear.mean(plain, frame.span(), base.year())
                        / BaseYear.mean(index, frame.span(), base.year());
                Arrays.setAll(index, row -> Double.isNaN(scale) ? index[row] : index[row] * scale);
            });
        }
    }
}
