package dev.engel.model.internal.expression;

import java.util.BitSet;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/**
 * A stretch of a {@link Program}'s instructions. It is interpreted at first, and turned into {@link Bytecode} once it has run often
 * enough to repay that. Both give the same numbers to the last bit, so the moment of the change does not matter. Safe to share.
 */
final class Routine {
    /** Compiling an instruction costs about as much as interpreting it so many times. */
    static final int HOT = 30_000;

    private final int[] code;
    private final int from;
    private final int to;
    private final BitSet partialSums;
    private final AtomicBoolean claimed = new AtomicBoolean();

    /** Threads may lose each other's counts, which only delays the change. */
    private int runs;

    private volatile @Nullable Bytecode compiled;

    Routine(int[] code, int from, int to, BitSet partialSums) {
        this.partialSums = partialSums;
        this.code = code;
        this.from = from;
        this.to = to;
    }

    void run(double[] registers) {
        Bytecode fast = compiled;
        if (fast != null) {
            fast.run(registers);
            return;
        }
        Program.run(code, from, to, registers);
        if (from < to && ++runs >= HOT && claimed.compareAndSet(false, true)) {
            compile();
        }
    }

    void compile() {
        compiled = new Bytecode(code, from, to, partialSums);
    }

    boolean isCompiled() {
        return compiled != null;
    }
}
