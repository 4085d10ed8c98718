package dev.engel.model.internal.expression;

import static java.util.Objects.requireNonNull;

import dev.engel.numerics.internal.StandardNormal;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Expressions compiled to flat code over an array of registers, each shared subexpression once (three-address code with
 * common-subexpression elimination). Immutable.
 *
 * <p>Loop-invariant code motion sorts the code into three parts, so that loops repeat only what can have changed: what
 * depends on parameters alone, what depends on the data of a period, and what depends on the unknowns of an iteration.
 */
public final class Program {
    static final int ADD = 0;
    static final int SUBTRACT = 1;
    static final int NEGATE = 2;
    static final int MULTIPLY = 3;
    static final int DIVIDE = 4;
    static final int POWER = 5;
    static final int LOG = 6;
    static final int EXP = 7;
    static final int POWER_MEAN = 8;
    static final int SIN = 9;
    static final int COS = 10;
    static final int ATAN = 11;
    static final int NORMAL_CDF = 12;
    /** {@code a + b c}, rounded as the two instructions would be. Most of a demand system is such sums. */
    static final int MULTIPLY_ADD = 13;
    /** An instruction is its code, its target and four operands. */
    static final int WIDTH = 6;

    /** What a register depends on. */
    enum Level {
        PARAMETERS,
        PERIOD,
        UNKNOWNS
    }

    /** What a register is loaded with, and where. */
    record Slot<T extends Expr>(T leaf, int register) {}

    private final Map<Level, int[]> code = new EnumMap<>(Level.class);
    private final int[] outputs;
    private final Routine forPeriod;
    private final Routine forLeading;
    private final Routine forOthers;
    private final double[] constants;
    private final List<Slot<Parameter>> parameters = new ArrayList<>();
    private final List<Slot<LaggedVariable>> readings = new ArrayList<>();

    public static Program of(List<? extends Expr> outputs) {
        return of(outputs, Set.of());
    }

    /** A program whose unknowns are set by the caller, not taken from coefficients or data. */
    public static Program of(List<? extends Expr> outputs, Set<? extends Expr> unknowns) {
        return new Program(outputs, unknowns, outputs.size());
    }

    /** Only so many leading outputs are computed at every value of the unknowns. The others wait until they are asked for. */
    public Program(List<? extends Expr> outputs, Set<? extends Expr> unknowns, int leading) {
        Assembler assembler = new Assembler(unknowns);
        this.outputs = new int[outputs.size()];
        int leadingLength = 0;
        for (int k = 0; k < outputs.size(); k++) {
            this.outputs[k] = assembler.compile(outputs.get(k));
            leadingLength = k < leading ? assembler.length(Level.UNKNOWNS) : leadingLength;
        }

        for (Level level : Level.values()) {
            code.put(level, assembler.code(level));
        }
        forPeriod = new Routine(code(Level.PERIOD), 0, assembler.length(Level.PERIOD), assembler.partialSums());
        forLeading = new Routine(code(Level.UNKNOWNS), 0, leadingLength, assembler.partialSums());
        forOthers = new Routine(
                code(Level.UNKNOWNS), leadingLength, assembler.length(Level.UNKNOWNS), assembler.partialSums());
        constants = new double[assembler.registers()];
        assembler.leaves().forEach((leaf, register) -> {
            if (leaf instanceof LaggedVariable variable) {
                readings.add(new Slot<>(variable, register));
            } else if (leaf instanceof Parameter parameter) {
                parameters.add(new Slot<>(parameter, register));
            } else {
                constants[register] = ((Constant) leaf).value();
            }
        });
    }

    /** An evaluator of its own, for one thread, variable from this frame. */
    public Evaluator bind(Frame frame, Map<Parameter, Double> coefficients) {
        return new Evaluator(this, frame, coefficients);
    }

    /** Fresh registers, with the constants in place. The unknowns come first, from 0. */
    double[] registers() {
        return constants.clone();
    }

    /** The same with the parameters in place too, and all that follows from them alone. */
    double[] registers(Map<Parameter, Double> coefficients) {
        double[] registers = registers();
        for (Slot<Parameter> slot : parameters) {
            registers[slot.register] = slot.leaf.valueAt(coefficients);
        }
        int[] once = code(Level.PARAMETERS);
        run(once, 0, once.length, registers);
        return registers;
    }

    /** Whether a parameter has no value yet. Few are looked up unless the first has one. */
    boolean lacksParameter(Map<Parameter, Double> coefficients) {
        return !parameters.isEmpty() && !coefficients.containsKey(parameters.get(0).leaf);
    }

    List<Slot<LaggedVariable>> readings() {
        return readings;
    }

    /** What depends on the data of a period, but not on the unknowns. */
    Routine forPeriod() {
        return forPeriod;
    }

    /** What the leading outputs need of the unknowns' code. */
    Routine forLeading() {
        return forLeading;
    }

    /** The rest of that code. */
    Routine forOthers() {
        return forOthers;
    }

    int[] outputs() {
        return outputs;
    }

    int[] code(Level level) {
        return requireNonNull(code.get(level));
    }

    static void run(int[] code, int from, int to, double[] r) {
        for (int at = from; at < to; at += WIDTH) {
            double a = r[code[at + 2]];
            double b = r[code[at + 3]];
            if (code[at] == MULTIPLY_ADD) {
                // Along a sum, the total stays in the processor, and the next term does not wait for it to be stored.
                double total = a + b * r[code[at + 4]];
                r[code[at + 1]] = total;
                for (int next = at + WIDTH;
                        next < to && code[next] == MULTIPLY_ADD && code[next + 2] == code[at + 1];
                        next += WIDTH) {
                    total += r[code[next + 3]] * r[code[next + 4]];
                    r[code[next + 1]] = total;
                    at = next;
                }
                continue;
            }
            r[code[at + 1]] = switch (code[at]) {
                case ADD -> a + b;
                case SUBTRACT -> a - b;
                case NEGATE -> -a;
                case MULTIPLY -> a * b;

                case DIVIDE -> a / b;
                case POWER -> b == 2 ? a * a : Math.pow(a, b);
                case LOG -> Math.log(a);
                case EXP -> Math.exp(a);
                case SIN -> Math.sin(a);
                case COS -> Math.cos(a);
                case ATAN -> Math.atan(a);
                case NORMAL_CDF -> StandardNormal.cdf(a);
                default -> Operator.powerMean(a, b, r[code[at + 4]], r[code[at + 5]]);
            };
        }
    }

    /**
     * The reverse mode of differentiation (Griewank and Walther, Evaluating Derivatives, 2008, chapter 3): each instruction, last first,
     * passes the adjoint of its result on to its operands. An exponent must be a constant.
     */
    static void reverse(int[] code, double[] r, double[] adjoints) {
        for (int at = code.length - WIDTH; at >= 0; at -= WIDTH) {
            double seed = adjoints[code[at + 1]];
            if (seed == 0) {
                continue;
            }
            int a = code[at + 2];
            int b = code[at + 3];
            switch (code[at]) {
                case ADD -> {
                    adjoints[a] += seed;
                    adjoints[b] += seed;
                }
                case SUBTRACT -> {
                    adjoints[a] += seed;
                    adjoints[b] -= seed;
                }
                case MULTIPLY -> {
                    adjoints[a] += seed * r[b];
                    adjoints[b] += seed * r[a];
                }
                case MULTIPLY_ADD -> {
                    adjoints[a] += seed;
                    adjoints[b] += seed * r[code[at + 4]];
                    adjoints[code[at + 4]] += seed * r[b];
                }
                case DIVIDE -> {
                    adjoints[a] += seed / r[b];
                    adjoints[b] -= seed * r[code[at + 1]] / r[b];
                }
                case POWER -> adjoints[a] += seed * r[b] * (r[b] == 2 ? r[a] : Math.pow(r[a], r[b] - 1));
                case NEGATE -> adjoints[a] -= seed;
                case LOG -> adjoints[a] += seed / r[a];
                case EXP -> adjoints[a] += seed * r[code[at + 1]];
                case NORMAL_CDF -> adjoints[a] += seed * StandardNormal.density(r[a]);
                default -> throw new IllegalStateException("No share equation has this operation");
            }
        }
    }
}
