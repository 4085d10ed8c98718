package dev.engel.model.internal.household;

import dev.engel.internal.Faults;
import dev.engel.internal.Finding;
import dev.engel.internal.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Finds the two rows of each household in a panel. Households may enter in different years, as in a rotating panel. */
final class Pairing {
    private Pairing() {}

    /** Each household's earlier row, and then each one's later row. */
    static int[][] of(Households.Panel panel, SurveyRows rows, int[] usable, Faults faults, List<Finding> findings) {
        List<String> ids = rows.labels(panel.id());
        List<String> waves = rows.labels(panel.wave());
        Comparator<Integer> byWave = Comparator.comparing(waves::get, rows.order(panel.wave()));
        Map<String, List<Integer>> households = Arrays.stream(usable)
                .boxed()
                .collect(Collectors.groupingBy(ids::get, LinkedHashMap::new, Collectors.toList()));
        List<List<Integer>> pairs = new ArrayList<>();
        IntStream.Builder single = IntStream.builder();
        for (List<Integer> own : households.values()) {
            int first = own.get(0);
            if (own.size() == 1) {
                single.add(first);
            } else if (own.size() == 2 && byWave.compare(first, own.get(1)) != 0) {
                pairs.add(own.stream().sorted(byWave).toList());
            } else {
                throw faults.fatal(
                        rows.line(first),
                        panel.id() + " " + Words.quote(ids.get(first)) + " is on "
                                + rows.lines(own.stream().mapToInt(row -> row).toArray()) + ", with " + panel.wave()
                                + " "
                                + Words.list(own.stream().map(waves::get).toList())
                                + ". A household needs one row in each of two waves.");
            }
        }
        if (pairs.isEmpty()) {
            throw faults.fatal(
                    0,
                    "no value of " + panel.id()
                            + " is on two usable rows. A panel has a row for each household and wave;"
                            + " for a cross-section, remove id and wave from the model.");
        }
        int[] alone = single.build().toArray();
        if (alone.length > 0) {
            findings.add(Finding.warning("Left out for having only one usable wave: "
                    + Words.count(alone.length, "household") + " (" + rows.lines(alone) + ")."));
        }
        return IntStream.range(0, 2)
                .mapToObj(
                        wave -> pairs.stream().mapToInt(pair -> pair.get(wave)).toArray())
                .toArray(int[][]::new);
    }
}
