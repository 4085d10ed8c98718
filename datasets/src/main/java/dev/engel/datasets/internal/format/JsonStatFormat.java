package dev.engel.datasets.internal.format;

import dev.engel.datasets.internal.catalogue.Catalogue;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** JSON-stat files, whose data sets count as sheets. */
final class JsonStatFormat implements DataFormat {
    @Override
    public boolean recognises(RawFile file) {
        return JsonStat.recognises(file.text());
    }

    @Override
    public Map<String, DataFormat.Sheet> sheets(RawFile file) {
        Map<String, DataFormat.Sheet> sheets = new LinkedHashMap<>();
        JsonStat.read(file.text(), file.source(), file.faults())
                .forEach((name, dataset) -> sheets.put(name, faults -> Optional.of(described(dataset.get(), file))));
        return sheets;
    }

    /** JSON should be in UTF-8, so only an assumed encoding is worth a mention. */
    private static Catalogue described(Catalogue table, RawFile file) {
        return file.decoded().guessed() ? table.describedAs("text in " + file.describeEncoding()) : table;
    }
}
