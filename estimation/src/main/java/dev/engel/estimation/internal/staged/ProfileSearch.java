package dev.engel.estimation.internal.staged;

import dev.engel.NoSolutionException;
import dev.engel.estimation.internal.step.Sample;
import dev.engel.model.internal.block.Block;
import dev.engel.model.internal.expression.Frame;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.system.EquationSystem;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The choice of a parameter that shapes a block's data, by the profile likelihood over a list of values.
 *
 * @param likelihoods one for each value, and NaN where the fit failed; none if there was no choice
 */
record ProfileSearch(Map<Parameter, Double> chosen, List<Double> likelihoods) {
    static final ProfileSearch NONE = new ProfileSearch(Map.of(), List.of());

    /** Leaves the model's own series in the frame as the last value shaped them. A guess keeps its own value. */
    static ProfileSearch of(
            EquationSystem system,
            Block block,
            Frame frame,
            RowChoice rows,
            Map<Parameter, Double> guess,
            int maxIterations) {
        Block.Search search = block.search().orElseThrow();
        Parameter parameter = search.parameter();
        if (guess.containsKey(parameter) || search.values().size() == 1) {
            return new ProfileSearch(
                    Map.of(
                            parameter,
                            guess.getOrDefault(parameter, search.values().get(0))),
                    List.of());
        }
        Block judged = block.asSearched();
        StepEstimator estimator =
                StepEstimator.of(system, judged, judged.step(), Map.of(), maxIterations, new Compilations());
        List<Double> likelihoods = new ArrayList<>();
        String failure = "";
        for (double value : search.values()) {
            system.ownSeries().measure(frame, Map.of(parameter, value));
            Sample sample = new Sample(frame, rows.of(block, frame), Map.of(), Map.of());
            try {
                likelihoods.add(estimator.fit(sample).logLikelihood());
            } catch (NoSolutionException failed) {
                likelihoods.add(Double.NaN);
                failure = String.valueOf(failed.getMessage());
            }
        }
        Optional<Double> highest = likelihoods.stream().filter(Double::isFinite).max(Double::compare);
        if (highest.isEmpty()) {
            throw new NoSolutionException("No value of " + parameter + " gave a fit. At the last one: " + failure);
        }
        return new ProfileSearch(
                Map.of(parameter, search.values().get(likelihoods.indexOf(highest.get()))), likelihoods);
    }
}
