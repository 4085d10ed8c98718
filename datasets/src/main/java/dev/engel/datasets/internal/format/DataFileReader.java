package dev.engel.datasets.internal.format;

import dev.engel.datasets.Dataset;
import dev.engel.datasets.internal.catalogue.ReadOptions;
import dev.engel.internal.Faults;
import dev.engel.internal.SeriesReader;
import java.nio.file.Path;
import java.util.List;

/** Gives {@link Dataset#read} its series. It is registered in {@code META-INF/services}. */
public final class DataFileReader implements SeriesReader {
    @Override
    public List<Values> read(Path file) {
        Faults faults = new Faults(file.toString());
        Dataset data = new DataFile(file, ReadOptions.NONE, faults)
                .read()
                .toDataset(String.valueOf(file.getFileName()), faults);
        faults.throwIfAny();
        String first = data.span().first().toString();
        return data.names().stream()
                .map(name -> new Values(name, first, data.get(name).toArray()))
                .toList();
    }
}
