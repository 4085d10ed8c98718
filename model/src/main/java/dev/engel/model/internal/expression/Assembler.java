package dev.engel.model.internal.expression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Turns expressions into the instructions of a {@link Program}, each under the level of what it depends on. */
final class Assembler {
    private final Map<Expr, Integer> registers = new HashMap<>();
    private final Map<Expr, Integer> leaves = new LinkedHashMap<>();
    private final List<Program.Level> levels = new ArrayList<>();
    private final int[][] code = new int[Program.Level.values().length][0];
    private final int[] lengths = new int[code.length];
    private final BitSet partialSums = new BitSet();

    Assembler(Set<? extends Expr> unknowns) {
        for (Expr unknown : unknowns) {
            registers.put(unknown, levels.size());
            levels.add(Program.Level.UNKNOWNS);
        }
    }

    /** Gives the register that holds the result. */
    int compile(Expr expr) {
        Integer known = registers.get(expr);
        if (known != null) {
            return known;
        }
        int register;
        if (expr instanceof Operation operation) {
            register = compileOperation(operation);
        } else {
            register = levels.size();
            levels.add(expr instanceof LaggedVariable ? Program.Level.PERIOD : Program.Level.PARAMETERS);
            leaves.put(expr, register);
        }
        registers.put(expr, register);
        return register;
    }

    private int compileOperation(Operation operation) {
        List<Expr> operands = operation.operands();
        int instruction =
                switch (operation.operator()) {
                    case SUM -> Program.ADD;
                    case NEGATE -> Program.NEGATE;
                    case TIMES -> Program.MULTIPLY;
                    case DIVIDE -> Program.DIVIDE;
                    case POWER -> Program.POWER;
                    case LOG -> Program.LOG;
                    case EXP -> Program.EXP;
                    case SIN -> Program.SIN;
                    case COS -> Program.COS;
                    case ATAN -> Program.ATAN;
                    case NORMAL_CDF -> Program.NORMAL_CDF;
                    case POWER_MEAN -> Program.POWER_MEAN;
                };
        if (instruction != Program.ADD) {
            int[] sources = new int[operands.size()];
            for (int k = 0; k < sources.length; k++) {
                sources[k] = compile(operands.get(k));
            }
            return emit(instruction, sources);
        }
        return compileSum(operands);
    }

    /** A register, or the product of two, or minus a register. */
    private record Term(int instruction, int first, int second, Program.Level level) {}

    /** The terms that change least are added first, so that loops do not add them again. */
    private int compileSum(List<Expr> operands) {
        List<Term> terms = new ArrayList<>(operands.size());
        for (Expr operand : operands) {
            terms.add(term(operand));
        }
        int total = -1;
        int first = levels.size();
        for (Program.Level level : Program.Level.values()) {
            for (Term term : terms) {
                if (term.level == level) {
                    if (total >= first) {
                        partialSums.set(total);
                    }
                    total = total < 0
                            ? alone(term)
                            : term.instruction == Program.MULTIPLY_ADD
                                    ? emit(term.instruction, total, term.first, term.second)
                                    : emit(term.instruction, total, term.first);
                }
            }
        }
        return total;
    }

    private Term term(Expr operand) {
        if (operand instanceof Operation inner && inner.operator() == Operator.TIMES && !registers.containsKey(inner)) {
            int first = compile(inner.operands().get(0));
            int second = compile(inner.operands().get(1));
            return levels.get(first).compareTo(levels.get(second)) <= 0
                    ? new Term(Program.MULTIPLY_ADD, first, second, levels.get(second))
                    : new Term(Program.MULTIPLY_ADD, second, first, levels.get(first));
        }
        boolean negated = operand instanceof Operation inner && inner.operator() == Operator.NEGATE;
        int register = compile(negated ? operand.operands().get(0) : operand);
        return new Term(negated ? Program.SUBTRACT : Program.ADD, register, 0, levels.get(register));
    }

    private int alone(Term term) {
        return switch (term.instruction) {
            case Program.MULTIPLY_ADD -> emit(Program.MULTIPLY, term.first, term.second);
            case Program.SUBTRACT -> emit(Program.NEGATE, term.first);
            default -> term.first;
        };
    }

    @SuppressWarnings("EnumOrdinal")
    private int emit(int instruction, int... operands) {
        Program.Level level = Program.Level.PARAMETERS;
        for (int operand : operands) {
            level = levels.get(operand).compareTo(level) > 0 ? levels.get(operand) : level;
        }
        int at = lengths[level.ordinal()];
        if (at == code[level.ordinal()].length) {
            code[level.ordinal()] = Arrays.copyOf(code[level.ordinal()], 2 * at + Program.WIDTH);
        }
        int[] part = code[level.ordinal()];
        part[at] = instruction;
        part[at + 1] = levels.size();
        System.arraycopy(operands, 0, part, at + 2, operands.length);
        lengths[level.ordinal()] += Program.WIDTH;
        levels.add(level);
        return part[at + 1];
    }

    @SuppressWarnings("EnumOrdinal")
    int length(Program.Level level) {
        return lengths[level.ordinal()];
    }

    @SuppressWarnings("EnumOrdinal")
    int[] code(Program.Level level) {
        return Arrays.copyOf(code[level.ordinal()], length(level));
    }

    int registers() {
        return levels.size();
    }

    /** The constants, parameters and variables to load, with their registers. */
    Map<Expr, Integer> leaves() {
        return leaves;
    }

    /** The registers that only the next term of their sum reads. */
    BitSet partialSums() {
        return partialSums;
    }
}
