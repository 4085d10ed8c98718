package dev.engel.estimation.internal.stored;

import dev.engel.estimation.internal.likelihood.CovarianceMatrix;
import dev.engel.estimation.internal.likelihood.KroneckerCovariance;
import dev.engel.estimation.internal.likelihood.LinearTerms;
import dev.engel.internal.document.Section;
import dev.engel.model.internal.expression.Parameter;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The covariance of a step's free parameters in a stored fit. A small one is a triangle of numbers. A large one is the factors of its
 * inverse if it has such, and otherwise the same triangle in binary.
 */
record CovarianceEntries(List<Parameter> free, CovarianceMatrix matrix) {

    private static final String NAMES = "names";
    private static final String PACKED = "packed";
    private static final String TERMS = "terms";
    private static final String RESIDUALS = "residual_covariance";
    private static final String PRODUCTS = "cross_products";
    private static final int TERM_WIDTH = 4;

    static Entries write(List<Parameter> free, CovarianceMatrix matrix) {
        if (free.size() <= CovarianceMatrix.MAX_PLAIN) {
            Entries triangle = new Entries();
            IntStream.range(0, free.size())
                    .forEach(a -> triangle.numbers(free.get(a).toString(), row(matrix, a)));
            return new Entries().put("free", triangle.table());
        }
        Entries entries = new Entries()
                .texts(NAMES, free.stream().map(Parameter::toString).toList());
        if (matrix instanceof KroneckerCovariance factors) {
            return entries.numbers(RESIDUALS, flat(factors.residualCovariance()))
                    .numbers(PRODUCTS, flat(factors.crossProducts()))
                    .numbers(
                            TERMS,
                            factors.terms().terms().stream()
                                    .flatMapToDouble(term -> DoubleStream.of(
                                            term.parameter(), term.equation(), term.regressor(), term.amount()))
                                    .toArray());
        }
        return entries.texts(
                PACKED,
                IntStream.range(0, free.size())
                        .mapToObj(a -> {
                            ByteBuffer bytes =
                                    ByteBuffer.allocate(Double.BYTES * (a + 1)).order(ByteOrder.LITTLE_ENDIAN);
                            bytes.asDoubleBuffer().put(row(matrix, a));
                            return Base64.getEncoder().encodeToString(bytes.array());
                        })
                        .toList());
    }

    private static double[] row(CovarianceMatrix matrix, int a) {
        double[] row = new double[a + 1];
        for (int b = 0; b <= a; b++) {
            row[b] = matrix.get(a, b);
        }
        return row;
    }

    private static double[] flat(double[][] matrix) {
        return Arrays.stream(matrix).flatMapToDouble(Arrays::stream).toArray();
    }

    /** The function finds a parameter of the step by its name, and refuses any other name. */
    static CovarianceEntries read(
            Section section, int equations, Function<String, Parameter> named, StoredValues values) {
        if (!section.has(NAMES)) {
            Section triangle = section.section("free");
            List<Parameter> free = triangle.keys().stream()
                    .sorted(Comparator.comparingInt(name -> triangle.numbers(name).length)) // Tools may reorder keys.
                    .map(named)
                    .toList();
            return new CovarianceEntries(
                    free,
                    symmetric(
                            free.size(),
                            a -> values.numbers(triangle, free.get(a).toString(), a + 1)));
        }
        List<Parameter> free =
                section.parsedList(NAMES, name -> name).stream().map(named).toList();
        if (free.isEmpty() || Set.copyOf(free).size() < free.size()) {
            throw values.damaged(section, NAMES);
        }
        if (!section.has(PACKED)) {
            return new CovarianceEntries(free, fromFactors(section, free.size(), equations, values));
        }
        List<String> rows = section.parsedList(PACKED, row -> row);
        if (rows.size() != free.size()) {
            throw values.damaged(section, PACKED);
        }
        return new CovarianceEntries(
                free,
                symmetric(
                        free.size(),
                        a -> unpacked(rows.get(a), a + 1).orElseThrow(() -> values.damaged(section, PACKED))));
    }

    private static CovarianceMatrix symmetric(int size, IntFunction<double[]> rows) {
        double[][] matrix = new double[size][size];
        for (int a = 0; a < size; a++) {
            double[] row = rows.apply(a);
            for (int b = 0; b <= a; b++) {
                matrix[a][b] = row[b];
                matrix[b][a] = row[b];
            }
        }
        return new CovarianceMatrix.Dense(matrix);
    }

    private static Optional<double[]> unpacked(String text, int length) {
        byte[] bytes;
        try {
            bytes = Base64.getDecoder().decode(text);
        } catch (IllegalArgumentException notBase64) {
            return Optional.empty();
        }
        if (bytes.length != Double.BYTES * length) {
            return Optional.empty();
        }
        double[] row = new double[length];
        ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer().get(row);
        return Optional.of(row);
    }

    private static CovarianceMatrix fromFactors(Section section, int size, int equations, StoredValues values) {
        int regressors = (int) Math.sqrt(section.numbers(PRODUCTS).length);
        double[] numbers = section.numbers(TERMS);
        if (numbers.length % TERM_WIDTH != 0 || numbers.length / TERM_WIDTH > (long) size * equations) {
            throw values.damaged(section, TERMS);
        }
        List<LinearTerms.Term> terms = new ArrayList<>();
        for (int at = 0; at < numbers.length; at += TERM_WIDTH) {
            if (!isPosition(numbers[at], size)
                    || !isPosition(numbers[at + 1], equations)
                    || !isPosition(numbers[at + 2], regressors)
                    || !(Math.abs(numbers[at + 3]) > 0)
                    || (at > 0 && numbers[at] < numbers[at - TERM_WIDTH])) {
                throw values.damaged(section, TERMS);
            }
            terms.add(new LinearTerms.Term(
                    (int) numbers[at], (int) numbers[at + 1], (int) numbers[at + 2], numbers[at + 3]));
        }
        return KroneckerCovariance.of(
                        new LinearTerms(terms, size, equations, regressors),
                        square(section, RESIDUALS, equations, values),
                        square(section, PRODUCTS, regressors, values),
                        0)
                .orElseThrow(() -> values.damaged(section, TERMS));
    }

    private static boolean isPosition(double number, int length) {
        return number >= 0 && number < length && number == (int) number;
    }

    private static double[][] square(Section section, String key, int size, StoredValues values) {
        double[] all = values.numbers(section, key, size * size);
        return IntStream.range(0, size)
                .mapToObj(i -> Arrays.copyOfRange(all, i * size, (i + 1) * size))
                .toArray(double[][]::new);
    }
}
