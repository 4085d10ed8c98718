package dev.engel.benchmarks;

import dev.engel.estimation.internal.staged.FitResult;
import dev.engel.estimation.internal.step.StepFit;
import dev.engel.model.internal.expression.Frame;
import dev.engel.model.internal.tree.Closure;
import dev.engel.simulation.internal.ElasticityExperiment;
import dev.engel.simulation.internal.ElasticityTable;
import dev.engel.simulation.internal.NegativeRule;
import dev.engel.simulation.internal.PathSolver;
import dev.engel.simulation.internal.ReferenceDesign;
import dev.engel.simulation.internal.Solver;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The inner work of a run on the American models, for JMH. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(value = 1, jvmArgsAppend = "-XX:+UseSerialGC")
public class Kernels {
    private final Workload free = Workload.shared("us-free");
    private final Supplier<StepFit> longRun = free.step("nondurables.long_run");
    private final Supplier<StepFit> shortRun = free.step("nondurables.short_run");
    private final Supplier<StepFit> les = free.step("total");
    private final Supplier<StepFit> food = Workload.shared("us-food").step("food");
    private final Solver solver = new Solver(free.fit().equationSystem(), Closure.NOMINAL);

    @Benchmark
    public StepFit aidsLongRun() {
        return longRun.get();
    }

    @Benchmark
    public StepFit aidsShortRun() {
        return shortRun.get();
    }

    @Benchmark
    public StepFit lesFromNineStarts() {
        return les.get();
    }

    @Benchmark
    public StepFit foodSystem() {
        return food.get();
    }

    @Benchmark
    public List<StepFit> allStages() {
        return free.allSteps();
    }

    @Benchmark
    public Frame dynamicSimulation() {
        Frame frame = free.fit().history().copy();
        free.fit().equationSystem().clearAddFactors(frame, 0);
        new PathSolver(solver, free.fit().system().coefficients(), "The run", NegativeRule.REFUSE)
                .solve(frame, frame, free.fit().sample());
        return frame;
    }

    @Benchmark
    public ElasticityTable simulatedElasticities() {
        FitResult fit = free.fit();
        return new ElasticityExperiment(solver, ReferenceDesign.STATIONARY)
                .simulate(fit.system().coefficients(), fit.history(), fit.rows(), NegativeRule.REFUSE);
    }
}
