package dev.engel.model.internal.expression;

import dev.engel.internal.Words;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** Writes an expression as text with the fewest brackets. Subclasses change how its parts are spelt. */
public class Printer {
    private static final int SUM = 1;
    private static final int PRODUCT = 2;
    private static final int POWER = 3;
    private static final int ATOM = 4;
    /** A power mean is at its limit when its exponent, or the inverse, is smaller than this. */
    private static final double AT_LIMIT = 1e-12;
    /** Below this exponent the first term of a series is closer to a power mean than its textbook formula is. */
    private static final double NEARLY_GEOMETRIC = 1e-5;
    /** Above this exponent the powers in the textbook formula may overflow. */
    private static final double STEEP = 10;

    /** Spells a number that is not negative. */
    protected String number(double value) {
        return Words.number(value, 6);
    }

    protected String reading(LaggedVariable reading) {
        return reading.variable() + (reading.lag() == 0 ? "" : "(-" + reading.lag() + ")");
    }

    protected String parameter(Parameter parameter) {
        return parameter.toString();
    }

    /** The values that decide how a power mean is best written. */
    protected Map<Parameter, Double> coefficients() {
        return Map.of();
    }

    protected String log(String argument) {
        return "ln(" + argument + ")";
    }

    protected String exp(String argument) {
        return "exp(" + argument + ")";
    }

    protected String power(String base, String exponent) {
        return base + "^" + exponent;
    }

    protected String minimum(String first, String second) {
        return "min(" + first + ", " + second + ")";
    }

    /** Puts a minus before a product, a power or an atom. The text must start with that minus. */
    protected String negative(String operand) {
        return "-" + operand;
    }

    protected String product(String first, String second) {
        return first + " * " + second;
    }

    /** A quotient of parts that have no brackets around them, or nothing to have it written with a slash. */
    protected Optional<String> fraction(String numerator, String denominator) {
        return Optional.empty();
    }

    public final String print(Expr expr) {
        if (isNegative(expr)) {
            return negative(print(opposite(expr), PRODUCT));
        }
        if (expr instanceof Constant constant) {
            return number(constant.value());
        }
        if (!(expr instanceof Operation operation)) {
            return expr instanceof LaggedVariable reading ? reading(reading) : parameter((Parameter) expr);
        }
        List<Expr> x = operation.operands();
        return switch (operation.operator()) {
            case SUM -> sum(x);
            case NEGATE -> throw new IllegalStateException("A negation is negative");
            case TIMES -> product(print(x.get(0), PRODUCT), print(x.get(1), POWER));
            case DIVIDE -> quotient(x.get(0), x.get(1));
            case POWER -> power(print(x.get(0), ATOM), print(x.get(1), ATOM));
            case LOG -> log(print(x.get(0)));
            case EXP -> exp(print(x.get(0)));
            case SIN, COS, ATAN, NORMAL_CDF ->
                operation.operator().name().toLowerCase(Locale.ROOT) + "(" + print(x.get(0)) + ")";
            case POWER_MEAN -> powerMean(x.get(0), x.get(1), x.get(2), x.get(3));
        };
    }

    private String print(Expr expr, int needed) {
        return bracket(print(expr), expr, needed);
    }

    private static String bracket(String text, Expr expr, int needed) {
        return binding(expr) < needed ? "(" + text + ")" : text;
    }

    private String quotient(Expr numerator, Expr denominator) {
        String above = print(numerator);
        String below = print(denominator);
        return fraction(above, below)
                .orElseGet(() -> bracket(above, numerator, PRODUCT) + " / " + bracket(below, denominator, POWER));
    }

    private String sum(List<Expr> terms) {
        StringBuilder text = new StringBuilder(print(terms.get(0)));
        for (Expr term : terms.subList(1, terms.size())) {
            String next = print(term);
            text.append(next.startsWith("-") ? " - " + next.substring(1) : " + " + next);
        }
        return text.toString();
    }

    private String powerMean(Expr weight, Expr a, Expr b, Expr r) {
        double exponent = r.valueAt(coefficients());
        double size = Math.abs(exponent);
        if (exponent < -1 / AT_LIMIT) {
            return minimum(print(a), print(b));
        }
        if (size < NEARLY_GEOMETRIC) {
            Expr rest = Constant.ONE.minus(weight);
            Expr geometric = a.pow(weight).times(b.pow(rest));
            Expr variance = weight.times(rest).times(a.over(b).log().pow(Expr.of(2)));
            return print(
                    size < AT_LIMIT
                            ? geometric
                            : geometric.times(r.over(Expr.of(2)).times(variance).exp()));
        }
        if (size > STEEP) {
            // Measured against the part that dominates, neither power exceeds 1.
            Expr least = Expr.powerMean(weight, a, b, Expr.of(Double.NEGATIVE_INFINITY));
            Expr unit = exponent < 0 ? least : a.times(b).over(least);
            return print(size > 1 / AT_LIMIT ? unit : unit.times(textbook(weight, a.over(unit), b.over(unit), r)));
        }
        return print(textbook(weight, a, b, r));
    }

    private static Expr textbook(Expr weight, Expr a, Expr b, Expr r) {
        return weight.times(a.pow(r))
                .plus(Constant.ONE.minus(weight).times(b.pow(r)))
                .pow(Constant.ONE.over(r));
    }

    private static int binding(Expr expr) {
        if (isNegative(expr)) {
            return SUM;
        }
        if (!(expr instanceof Operation operation)) {
            return ATOM;
        }
        return switch (operation.operator()) {
            case SUM, NEGATE -> SUM;
            case TIMES, DIVIDE, POWER_MEAN -> PRODUCT;
            case POWER -> POWER;
            case LOG, EXP, SIN, COS, ATAN, NORMAL_CDF -> ATOM;
        };
    }

    /** Whether the text would start with a minus that applies to all of it. */
    private static boolean isNegative(Expr expr) {
        return expr instanceof Operation operation
                ? operation.operator() == Operator.NEGATE
                        || (isProduct(operation)
                                && isNegative(operation.operands().get(0)))
                : expr instanceof Constant constant && constant.value() < 0;
    }

    private static Expr opposite(Expr expr) {
        return expr instanceof Operation operation && isProduct(operation)
                ? Operation.of(
                        operation.operator(),
                        List.of(
                                opposite(expr.operands().get(0)),
                                expr.operands().get(1)))
                : expr.negate();
    }

    private static boolean isProduct(Operation operation) {
        return operation.operator() == Operator.TIMES || operation.operator() == Operator.DIVIDE;
    }
}
