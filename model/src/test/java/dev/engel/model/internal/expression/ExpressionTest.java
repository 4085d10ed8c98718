package dev.engel.model.internal.expression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.engel.InputException;
import dev.engel.datasets.Span;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExpressionTest {
    private static final List<Parameter> NAMES = Stream.of("a", "b", "c")
            .map(name -> new Parameter("s", name, List.of()))
            .toList();

    private static Expr parse(String text) {
        return Parser.parse(text, (name, indices) -> new Parameter("s", name, indices))
                .sides()
                .get(0);
    }

    /** A random expression that is positive wherever its parameters are. */
    private static Expr positive(Random random, int depth) {
        if (depth == 0) {
            return random.nextInt(4) == 0 ? Expr.of(1 + random.nextInt(3)) : NAMES.get(random.nextInt(3));
        }
        Expr x = positive(random, depth - 1);
        Expr y = positive(random, depth - 1);
        Expr fraction = x.over(x.plus(y));
        return switch (random.nextInt(7)) {
            case 0 -> x.plus(y);
            case 1 -> x.times(y);
            case 2 -> x.negate().over(y.negate());
            case 3 -> y.pow(fraction.negate());
            case 4 -> x.plus(Expr.of(1)).log();
            case 5 ->
                Expr.of(-2).times(fraction).minus(fraction.minus(Expr.of(1))).exp();
            default -> Expr.powerMean(fraction, x, y, fraction.minus(Expr.of(2)));
        };
    }

    private static Map<Parameter, Double> point(Random random) {
        Map<Parameter, Double> point = new HashMap<>();
        NAMES.forEach(name -> point.put(name, 0.5 + random.nextDouble()));
        return point;
    }

    @Property(seed = "1", tries = 300)
    void derivativesMatchFiniteDifferences(@ForAll long seed) {
        Random random = new Random(seed);
        Expr expr = positive(random, 3);
        Map<Parameter, Double> point = point(random);
        for (Parameter name : NAMES) {
            DoubleUnaryOperator moved =
                    step -> expr.with(Map.of(name, point.get(name) + step)).valueAt(point);
            double slope = new Derivatives(leaf -> true)
                    .gradient(expr)
                    .getOrDefault(name, Constant.ZERO)
                    .valueAt(point);
            assertThat(slope)
                    .isCloseTo(
                            (moved.applyAsDouble(1e-6) - moved.applyAsDouble(-1e-6)) / 2e-6,
                            within(1e-6 * (1 + Math.abs(slope))));
        }
    }

    @Property(seed = "2", tries = 300)
    void compiledAndPrintedFormsKeepTheValue(@ForAll long seed) {
        Random random = new Random(seed);
        Expr expr = positive(random, 3);
        Map<Parameter, Double> point = point(random);
        double value = expr.valueAt(point);
        assertThat(Program.of(List.of(expr))
                        .bind(new Frame(Span.parse("2000")), point)
                        .valueIn(0))
                .isCloseTo(value, withinPercentage(1e-10));
        Expr simpler = positive(random, 2);
        Printer exact = new Printer() {
            @Override
            protected String number(double number) {
                return Double.toString(number);
            }
        };
        assertThat(parse(exact.print(simpler)).valueAt(point))
                .isCloseTo(simpler.valueAt(point), withinPercentage(1e-10));
    }

    @Property(seed = "3", tries = 1000)
    void anyTextParsesOrIsRefusedPlainly(
            @ForAll
                    @net.jqwik.api.constraints.Chars({
                        'a', '1', '.', 'e', '(', ')', '[', ']', ',', '*', '^', '-', '=', '<', ' ', '\''
                    })
                    @StringLength(max = 12)
                    String text) {
        try {
            Parser.Chain chain = Parser.parse(text, (name, indices) -> NAMES.get(0));
            assertThat(chain.sides()).hasSize(chain.relations().size() + 1);
        } catch (InputException refused) {
            assertThat(refused.getMessage()).containsAnyOf("expected", "not a function");
        }
    }

    @ParameterizedTest
    @CsvSource({"-2^2,-4", "2^3^2,512", "2**-1,0.5", "8/4/2,1", "1-2-3,-4", "2*(1+.5e1),12", "sqrt(exp(ln(9))),3"})
    void followsTheUsualPrecedence(String text, double value) {
        assertThat(parse(text).valueAt(Map.of())).isCloseTo(value, within(1e-14));
    }

    @Test
    void refusesTextPastTheLimits() {
        assertThatThrownBy(() -> parse("(".repeat(5000) + "a")).hasMessageContaining("100 levels");
        assertThatThrownBy(() -> parse("a*".repeat(5000) + "a")).hasMessageContaining("100 levels");
        assertThatThrownBy(() -> parse("a+".repeat(20_000) + "a")).hasMessageContaining("20000 characters");
    }

    @Test
    void thePowerMeanReachesItsLimits() {
        double geometric = Math.pow(2, 0.3) * Math.pow(5, 0.7);
        assertThat(Operator.powerMean(0.3, 2, 5, 0)).isCloseTo(geometric, within(1e-14));
        assertThat(Operator.powerMean(0.3, 2, 5, 1e-15)).isCloseTo(geometric, within(1e-14));
        assertThat(Operator.powerMean(0.3, 2, 5, Double.NEGATIVE_INFINITY)).isEqualTo(2);
        assertThat(Operator.powerMean(0.3, 2, 5, -1e6)).isCloseTo(2, within(1e-5));
    }

    @Test
    void anEquationTurnsToAnUnknownThatOccursOnce() {
        Equation equation = new Equation(parse("b"), parse("1 - ln(c / (2 * a))"));
        Map<Parameter, Double> point = point(new Random(1));
        point.put(NAMES.get(0), equation.solveFor(NAMES.get(0)).orElseThrow().valueAt(point));
        assertThat(equation.residual().valueAt(point)).isCloseTo(0, within(1e-14));
        assertThat(new Equation(parse("b"), parse("a + ln(a)")).solveFor(NAMES.get(0)))
                .isEmpty();
    }

    /** Two of the parameters become series at some lags, one of which may be the column's own past. */
    @Property(seed = "4", tries = 300)
    void aColumnHasWhatEachRowWouldHave(@ForAll long seed) {
        Random random = new Random(seed);
        Variable target = Variable.column("y");
        Map<Expr, Expr> series = Map.of(
                NAMES.get(0),
                Variable.column("x").now().lagged(random.nextInt(3)),
                NAMES.get(1),
                random.nextBoolean()
                        ? target.now().lagged(1)
                        : Variable.column("z").now());
        Expr expr = positive(random, 4).replace(leaf -> series.getOrDefault(leaf, leaf));
        Map<Parameter, Double> point = point(random);
        Frame frame = new Frame(Span.parse("2001..2006"));
        Stream.of("x", "y", "z")
                .forEach(name -> Arrays.setAll(frame.column(Variable.column(name)), t -> 0.5 + random.nextDouble()));
        int from = random.nextInt(7);
        Frame expected = frame.copy();
        Evaluator rows = Program.of(List.of(expr)).bind(expected, point);
        IntStream.range(from, 6).forEach(row -> expected.column(target)[row] = rows.valueIn(row));
        new ColumnProgram(expr).fill(frame.column(target), from, frame, point);
        assertThat(frame.column(target)).containsExactly(expected.column(target));
    }

    /** The sum is longer than one generated method may be, and has terms at every level. */
    @Property(seed = "5", tries = 20)
    void aProgramGivesTheSameBitsOnceItIsCompiled(@ForAll long seed) {
        Random random = new Random(seed);
        Expr series = Variable.column("x").now();
        List<Expr> terms = Stream.generate(() -> positive(random, random.nextInt(3)))
                .limit(3 * Bytecode.MAX_INSTRUCTIONS)
                .map(term -> term.replace(leaf -> leaf.equals(NAMES.get(1)) ? series : leaf))
                .map(term -> random.nextBoolean() ? term.negate() : term.times(Expr.of(random.nextDouble())))
                .toList();
        Expr sum = Expr.sum(terms);
        Expr unknown = NAMES.get(0);
        List<Expr> outputs = List.of(
                sum,
                Expr.sum(terms.subList(0, 9)),
                terms.get(9),
                sum.times(unknown).plus(unknown));
        Program program = new Program(outputs, Set.of(unknown), 2);
        Frame frame = new Frame(Span.parse("2001..2002"));
        Arrays.setAll(frame.column(Variable.column("x")), t -> 0.5 + random.nextDouble());
        Map<Parameter, Double> point = point(random);
        IntFunction<double[]> inRow = row -> {
            Evaluator evaluator = program.bind(frame, point);
            evaluator.load(row);
            evaluator.solveAt(new double[] {1.5 + row});
            evaluator.complete();
            return IntStream.range(0, outputs.size())
                    .mapToDouble(evaluator::output)
                    .toArray();
        };
        double[] interpreted = inRow.apply(1);

        Stream.of(program.forPeriod(), program.forLeading(), program.forOthers())
                .forEach(Routine::compile);

        assertThat(inRow.apply(1)).containsExactly(interpreted).doesNotContain(inRow.apply(0)[0]);
        assertThat(interpreted[0]).isFinite();
    }

    @Property(seed = "6", tries = 300)
    void aValueIsWhatIsLeftOnceTheNumbersAreInPlace(@ForAll long seed) {
        Random random = new Random(seed);
        Expr expr = positive(random, 1 + random.nextInt(5));
        Map<Parameter, Double> point = point(random);
        assertThat(Expr.of(expr.valueAt(point))).isEqualTo(expr.with(point));
    }

    @Test
    void aParameterWithoutAValueMattersUnlessItCancels() {
        Map<Parameter, Double> zero = Map.of(NAMES.get(0), 0.0);
        assertThat(parse("1 + a * b").valueAt(zero)).isEqualTo(1);
        assertThat(parse("a + b").valueAt(zero)).isNaN();

        Frame frame = new Frame(Span.parse("2001..2003"));
        Arrays.fill(frame.column(Variable.column("x")), 2);
        double[] column = {7, 7, 7};
        new ColumnProgram(NAMES.get(1).times(Variable.column("x").now())).fill(column, 1, frame, zero);
        assertThat(Arrays.toString(column)).isEqualTo("[7.0, NaN, NaN]");
    }

    @Test
    void onlyCodeThatRunsOftenIsCompiled() {
        Program program = Program.of(List.of(Variable.column("x").now().plus(Expr.of(1))));
        Evaluator evaluator = program.bind(new Frame(Span.parse("2001")), Map.of());
        IntStream.range(1, Routine.HOT).forEach(run -> evaluator.load(0));
        assertThat(program.forPeriod().isCompiled()).isFalse();
        evaluator.load(0);
        assertThat(program.forPeriod().isCompiled()).isTrue();
    }
}
