package dev.engel.model.internal.household;

import dev.engel.datasets.internal.DataHash;
import dev.engel.model.internal.expression.Frame;
import dev.engel.model.internal.expression.Rows;
import dev.engel.model.internal.expression.Variable;
import dev.engel.numerics.internal.Matrices;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The households that enter a fit. Every array has one element for each of them.
 *
 * @param source the name of the data file
 * @param waves one for a cross-section, and two for a panel
 * @param persons the size of each household, if the model gives it
 * @param weights scaled to a mean of 1 when they are taken from a frame
 */
public record Survey(
        String source,
        List<Wave> waves,
        List<Attribute> characteristics,
        List<Attribute> instruments,
        Optional<double[]> persons,
        double[] weights,
        SurveyExtras extras) {
    private static final Variable PERSONS = new Variable(Households.NAME, "persons");
    public static final Variable WEIGHT = new Variable(Households.NAME, "weight");
    /** The amounts spent on each good, and on everything. */
    public record Wave(double[][] spending, double[] total) {}

    /** Something that is known of every household. */
    public record Attribute(String name, double[] values) {}

    static Variable spending(String good, int wave) {
        return new Variable(good, "spending_" + (wave + 1));
    }

    public static Variable total(int wave) {
        return new Variable(Households.NAME, "total_" + (wave + 1));
    }

    static Variable characteristic(String name) {
        return new Variable(name, "characteristic");
    }

    static Variable instrument(String name) {
        return new Variable(name, "instrument");
    }

    /** The households in the rows of a frame that {@link #toFrame} made, or that was drawn from one. */
    public static Survey of(SurveyGroup curves, Frame frame) {
        Households keys = curves.keys();
        Map<Variable, double[]> design = new LinkedHashMap<>();
        Stream.of(SurveyExtras.STRATUM, SurveyExtras.CLUSTER)
                .filter(frame::has)
                .forEach(variable -> design.put(variable, frame.column(variable)));
        double meanWeight = Arrays.stream(frame.column(WEIGHT)).average().orElseThrow();
        return new Survey(
                ((Rows.Units) frame.rows()).source(),
                IntStream.range(0, keys.panel().isPresent() ? 2 : 1)
                        .mapToObj(wave -> new Wave(
                                keys.goodNames().stream()
                                        .map(good -> frame.column(spending(good, wave)))
                                        .toArray(double[][]::new),
                                frame.column(total(wave))))
                        .toList(),
                curves.characteristics().stream()
                        .map(name -> new Attribute(name, frame.column(characteristic(name))))
                        .toList(),
                keys.instruments().stream()
                        .map(name -> new Attribute(name, frame.column(instrument(name))))
                        .toList(),
                keys.members().adults().map(adults -> frame.column(PERSONS)),
                Arrays.stream(frame.column(WEIGHT))
                        .map(weight -> weight / meanWeight)
                        .toArray(),
                new SurveyExtras(design, Map.of(), Optional.empty()));
    }

    /** A row for each household. */
    public Frame toFrame(List<String> goods) {
        Frame frame = new Frame(new Rows.Units(source, households()));
        BiConsumer<Variable, double[]> put =
                (variable, values) -> System.arraycopy(values, 0, frame.column(variable), 0, values.length);
        for (int wave = 0; wave < waves.size(); wave++) {
            for (int good = 0; good < goods.size(); good++) {
                put.accept(spending(goods.get(good), wave), waves.get(wave).spending()[good]);
            }
            put.accept(total(wave), waves.get(wave).total());
        }
        characteristics.forEach(one -> put.accept(characteristic(one.name()), one.values()));
        instruments.forEach(one -> put.accept(instrument(one.name()), one.values()));
        persons.ifPresent(sizes -> put.accept(PERSONS, sizes));
        put.accept(WEIGHT, weights);
        extras.columns().forEach(put);
        return frame;
    }

    /** The characteristics, and then the instruments. */
    public List<Attribute> exogenous() {
        return Stream.concat(characteristics.stream(), instruments.stream()).toList();
    }

    /** A fingerprint of all the numbers. */
    public String hash() {
        Map<String, double[]> columns = new HashMap<>();
        Consumer<double[]> add = values -> columns.put("column " + columns.size(), values);
        waves.forEach(wave -> {
            Arrays.stream(wave.spending()).forEach(add);
            add.accept(wave.total());
        });
        exogenous().forEach(one -> add.accept(one.values()));
        add.accept(weights);
        return DataHash.of(columns);
    }

    public int households() {
        return weights.length;
    }

    /** The weighted mean. */
    public double mean(double[] values) {
        return Matrices.dot(weights, values) / households();
    }

    public double[] centred(double[] values) {
        double mean = mean(values);
        return Arrays.stream(values).map(value -> value - mean).toArray();
    }

    /** Spending on a good, as the mean of the waves. */
    public double[] spending(int good) {
        return overWaves(wave -> wave.spending()[good]);
    }

    /** Total spending, as the mean of the waves. */
    public double[] total() {
        return overWaves(Wave::total);
    }

    private double[] overWaves(Function<Wave, double[]> amounts) {
        double[] mean = new double[households()];
        waves.forEach(wave -> Matrices.add(mean, 1.0 / waves.size(), amounts.apply(wave)));
        return mean;
    }
}
