package dev.engel.reports.internal.export;

import dev.engel.NoSolutionException;
import dev.engel.model.internal.expression.LaggedVariable;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.expression.Printer;
import dev.engel.model.internal.step.Definition;
import java.math.BigDecimal;
import java.util.Map;

/** What the targets' expressions have in common: legal names, every digit, and no reliance on disputed precedence. */
abstract class Syntax extends Printer {
    private final Target target;

    Syntax(Target target) {
        this.target = target;
    }

    /** Without an exponent, which bimets rejects. The digits read back as the same double. */
    static String decimal(double value) {
        if (!Double.isFinite(value)) {
            throw new NoSolutionException("A coefficient of the equations is " + value
                    + ", which cannot be exported. Find it with engel estimate, and restrict it.");
        }
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }

    /** The minimum, for a target with no such function of two series. */
    static String minimumBy(String absolute, String first, String second) {
        return "((" + first + " + (" + second + ") - " + absolute + "(" + first + " - (" + second + "))) / 2)";
    }

    /** A variable one or more periods earlier. */
    abstract String lagged(String name, int lag);

    String current(String name) {
        return name;
    }

    final String equation(Definition definition) {
        return print(definition.variable().now()) + " = " + print(definition.formula());
    }

    @Override
    protected final String reading(LaggedVariable reading) {
        String name = target.names.of(reading.variable());
        return reading.lag() == 0 ? current(name) : lagged(name, reading.lag());
    }

    @Override
    protected final String number(double value) {
        return decimal(value);
    }

    @Override
    protected String log(String argument) {
        return "log(" + argument + ")";
    }

    /** Gekko reads {@code -a^b} as {@code (-a)^b}, and R as {@code -(a^b)}. */
    @Override
    protected String negative(String operand) {
        return operand.contains(power("", "")) ? "-(" + operand + ")" : "-" + operand;
    }

    String coefficient(String name) {
        return name;
    }

    @Override
    protected final String parameter(Parameter parameter) {
        return coefficient(target.names.of(parameter));
    }

    @Override
    protected final Map<Parameter, Double> coefficients() {
        return target.problem.coefficients();
    }

    /** With lags as {@code x(-1)}, which most targets have. */
    static class Usual extends Syntax {
        private final String power;

        Usual(Target target, String power) {
            super(target);
            this.power = power;
        }

        @Override
        String lagged(String name, int lag) {
            return name + "(-" + lag + ")";
        }

        @Override
        protected String power(String base, String exponent) {
            return base + power + exponent;
        }
    }
}
