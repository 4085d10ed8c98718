package dev.engel.estimation.internal.household;

import dev.engel.model.internal.household.HouseholdModel;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The names of the parameters, as users see them. */
public final class CurveNames {
    private CurveNames() {}

    public static boolean isVariance(String name) {
        return name.startsWith("var_");
    }

    /** Those of one good: the intercept, the slope, the effects of the characteristics and, in a panel, two variances. */
    public static List<String> of(HouseholdModel model, List<String> characteristics, String good) {
        List<String> names = new ArrayList<>(List.of("a[" + good + "]", "b[" + good + "]"));
        characteristics.forEach(name -> names.add("c[" + good + "," + name + "]"));
        model.panel().ifPresent(panel -> names.addAll(List.of("var_alpha[" + good + "]", "var_v[" + good + "]")));
        return List.copyOf(names);
    }

    /** Those of true total spending: its regression in each wave, and then the covariance of what that leaves. */
    public static List<String> latent(HouseholdModel model, List<String> characteristics) {
        if (model.panel().isEmpty()) {
            return List.of();
        }
        List<String> names = new ArrayList<>();
        for (String wave : List.of("1", "2")) {
            names.add("mean_xi[" + wave + "]");
            Stream.concat(characteristics.stream(), model.instruments().stream())
                    .forEach(name -> names.add("xi[" + wave + "," + name + "]"));
        }
        names.addAll(List.of("var_xi[1]", "cov_xi", "var_xi[2]"));
        return List.copyOf(names);
    }
}
