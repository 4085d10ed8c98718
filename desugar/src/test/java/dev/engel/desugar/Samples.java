package dev.engel.desugar;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.LongFunction;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.function.ToLongFunction;

/** Every kind of lambda and of record component, with what each gives. */
public final class Samples implements Supplier<List<Object>> {
    private final String own = "own";

    private record All(boolean a, char b, byte c, short d, int e, long f, float g, double h, String i) {}

    private record Empty() {}

    private interface Greeting {
        String name();

        default Supplier<String> later() {
            return () -> "dear " + name();
        }
    }

    private static final class Inner {
        private static long twice(long x) {
            return 2 * x;
        }

        private Supplier<Supplier<String>> nested(double a, long b, String c) {
            return () -> () -> a + c + b;
        }
    }

    private String secret(Object more) {
        return own + more;
    }

    @Override
    public List<Object> get() {
        List<Object> results = new ArrayList<>();
        addLambdas(results);
        All one = new All(true, 'x', (byte) -1, (short) 2, 3, 1L << 40, 0.5f, Double.NaN, null);
        results.add(one.hashCode());
        results.add(one.equals(new All(true, 'x', (byte) -1, (short) 2, 3, 1L << 40, 0.5f, Double.NaN, null)));
        results.add(one.equals(new All(true, 'x', (byte) -1, (short) 2, 3, 1L << 40, 0.5f, Double.NaN, "")));
        results.add(zero(0.0).equals(zero(-0.0)));
        results.add(zero(0.0).hashCode());
        results.add(one.equals(null) || one.equals(new Empty()));
        results.add(new Empty().equals(new Empty()));
        results.add(one.toString());
        return results;
    }

    private static All zero(double sign) {
        return new All(false, 'x', (byte) 0, (short) 0, 0, 0, 0, sign, "text");
    }

    @SuppressWarnings({"unchecked", "rawtypes"})
    private void addLambdas(List<Object> results) {
        Function<Integer, String> bound = this::secret;
        BiFunction<Samples, Double, String> unbound = Samples::secret;
        ToDoubleFunction<Integer> widened = Inner::twice;
        IntToDoubleFunction primitive = Inner::twice;
        LongFunction<Object> boxed = Inner::twice;
        ToIntFunction<Character> letter = Math::abs;
        ToLongFunction<List<Integer>> unboxed = list -> list.get(0);
        DoubleSupplier generic = List.of(7).iterator()::next;
        Function<String, StringBuilder> made = StringBuilder::new;
        IntFunction<int[]> array = int[]::new;
        Consumer<Object> dropped = results::add;
        Function<Long, Long> wide = Inner::twice;
        Greeting greeting = () -> "reader";
        dropped.accept("dropped");
        results.addAll(List.of(
                bound.apply(1),
                unbound.apply(this, 2.0),
                widened.applyAsDouble(3),
                primitive.applyAsDouble(4),
                boxed.apply(5),
                letter.applyAsInt('a'),
                unboxed.applyAsLong(List.of(6)),
                generic.getAsDouble(),
                made.apply("made").toString(),
                array.apply(8).length,
                wide.apply(9L),
                greeting.later().get(),
                new Inner().nested(0.5, 1L << 40, "|").get().get()));
        try {
            results.add(((Function) bound).apply("no number"));
        } catch (ClassCastException refused) {
            results.add("refused");
        }
    }
}
