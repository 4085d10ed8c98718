package dev.engel.estimation.internal.likelihood;

import dev.engel.model.internal.expression.Constant;
import dev.engel.model.internal.expression.Derivatives;
import dev.engel.model.internal.expression.Evaluator;
import dev.engel.model.internal.expression.Expr;
import dev.engel.model.internal.expression.Frame;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.expression.Program;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/** An expression of the free parameters and of one period's data, compiled with its first and second derivatives. Immutable. */
public final class SmoothFunction {
    private final int size;
    private final int[] involved;
    private final Program program;

    /** The function's value and gradient, and its Hessian among the parameters that it involves. */
    public record At(double value, double[] gradient, int[] involved, double[][] hessian) {
        /** Adds a multiple of the Hessian to a matrix over all the free parameters. */
        void addHessian(double[][] target, double factor) {
            for (int a = 0; a < involved.length; a++) {
                for (int b = 0; b < involved.length; b++) {
                    target[involved[a]][involved[b]] += factor * hessian[a][b];
                }
            }
        }
    }

    public SmoothFunction(Expr expr, List<Parameter> free) {
        Set<Parameter> named = expr.find(Parameter.class);
        named.retainAll(new HashSet<>(free));
        size = free.size();
        involved = named.stream().mapToInt(free::indexOf).toArray();
        Derivatives derivatives = new Derivatives(named::contains);
        List<Expr> gradient = named.stream()
                .map(p -> derivatives.gradient(expr).getOrDefault(p, Constant.ZERO))
                .toList();
        List<Expr> outputs = new ArrayList<>(List.of(expr));
        outputs.addAll(gradient);
        gradient.forEach(derivative ->
                named.forEach(p -> outputs.add(derivatives.gradient(derivative).getOrDefault(p, Constant.ZERO))));
        program = Program.of(outputs, named);
    }

    /** The function in one row of a frame, for one thread. */
    public Function<double[], At> in(Frame frame, int row, Map<Parameter, Double> known) {
        Evaluator evaluator = program.bind(frame, known);
        evaluator.load(row);
        return point -> at(evaluator, point);
    }

    private At at(Evaluator evaluator, double[] point) {
        evaluator.solveAt(Arrays.stream(involved).mapToDouble(a -> point[a]).toArray());
        int count = involved.length;
        double[] gradient = new double[size];
        double[][] hessian = new double[count][count];
        for (int a = 0; a < count; a++) {
            gradient[involved[a]] = evaluator.output(1 + a);
            for (int b = 0; b < count; b++) {
                hessian[a][b] = evaluator.output(1 + count * (a + 1) + b);
            }
        }
        return new At(evaluator.output(0), gradient, involved, hessian);
    }
}
